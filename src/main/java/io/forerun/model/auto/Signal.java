package io.forerun.model.auto;

/**
 * A kind of evidence about a candidate. Each is a small table of weights, and what is observed
 * selects a cell. Stored weights go by a signal's name, so a signal whose cells change their
 * meaning needs a new name.
 */
enum Signal {
  // What followed the latest resource, in each Context.
  PROGRAM(ContextSignals.CELLS),
  LAST_2(ContextSignals.CELLS),
  LAST_3(ContextSignals.CELLS),
  LAST_6(ContextSignals.CELLS),
  LAST_12(ContextSignals.CELLS),
  LAST_24(ContextSignals.CELLS),
  SESSION(ContextSignals.CELLS),
  LANDMARK(ContextSignals.CELLS),
  VISITED(ContextSignals.CELLS),
  ROTATION(ContextSignals.CELLS),
  BLEND(64),
  SHARE(160),
  EDGE_AGE(64),

  // What followed it and the three resources before it, not always at once.
  FOLLOWS_1(100),
  FOLLOWS_2(100),
  FOLLOWS_3(100),
  FOLLOWS_4(100),
  ECHO(32),
  PASSED_OVER(24),

  // The candidate's own standing in the stream and in the session.
  NEWCOMER(16),
  AGE(192),
  HEAT(32),
  WARMTH(32),
  REVISIT(48),
  ROLE(128),
  PAUSE(48),

  // Which roles came true lately.
  ROLES_HERE(256),
  ROLES_IN_SESSION(256),
  SURPRISES(64);

  static final Signal[] ALL = values();
  static final int COUNT = ALL.length;

  /** The cells of all signals, which lie end to end in each array of weights. */
  static final int CELLS;

  private static final int[] STARTS = new int[COUNT];

  static {
    int cells = 0;
    for (Signal signal : ALL) {
      STARTS[signal.index()] = cells;
      cells += signal.cells;
    }
    CELLS = cells;
  }

  final int cells;

  Signal(int cells) {
    this.cells = cells;
  }

  @SuppressWarnings("EnumOrdinal") // It indexes arrays in memory, and is never stored.
  int index() {
    return ordinal();
  }

  int start() {
    return STARTS[index()];
  }
}
