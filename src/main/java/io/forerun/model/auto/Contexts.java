package io.forerun.model.auto;

/**
 * The contexts in which the session reached its latest resource, and the {@link Tally} that the
 * resource keeps for each. They are numbered as their signals are.
 */
final class Contexts {
  static final int COUNT = 10;

  /** The program that made the access. */
  static final int PROGRAM = 0;

  /** The last two resources. The next four contexts are the other {@link #ORDERS}. */
  private static final int LAST_2 = 1;

  /** The whole session. Up to here, each context tells more than the one before. */
  static final int SESSION = 6;

  /** The session's landmark, and how long ago it came. */
  private static final int LANDMARK = 7;

  /** Which of the usual successors the session has had already. */
  private static final int VISITED = 8;

  /** What followed last time, in any session of this program: a build takes its files in turn. */
  private static final int ROTATION = 9;

  private static final int[] ORDERS = {2, 3, 6, 12, 24};
  private static final int USUAL_ONE_IN = 16;
  private static final int UNUSED = 0;

  // A resource earns room for tallies as its successors repeat, so that noise takes little memory.
  private static final int FIRST_ROOM = 32;
  private static final int ROOM_PER_REPEAT = 32;

  private final int[] keys = new int[COUNT];
  private final long[] tallies = new long[COUNT];

  void lookUp(Profile latest, Trail trail) {
    Tallies known = latest.tallies;
    lookUp(known, PROGRAM, trail.program());
    lookUp(known, ROTATION, Scales.mix(trail.program(), Tally.symbol(tallies[PROGRAM], 0)));
    int hash = 0;
    int age = 1;
    for (int i = 0; i < ORDERS.length; i++) {
      if (ORDERS[i] > trail.length()) {
        skip(LAST_2 + i);
        continue;
      }
      for (; age < ORDERS[i]; age++) {
        hash = hash * 0x2F0B4C47 + trail.resource(age);
      }
      lookUp(known, LAST_2 + i, hash);
    }
    lookUp(known, SESSION, trail.hash());
    lookUp(known, LANDMARK, Scales.mix(trail.landmark(), trail.landmarkAge()));
    lookUp(known, VISITED, visitedHash(latest.successors, trail));
    if (trail.isExcerpt()) {
      // These take the trail for a whole session, so that not finding them means nothing.
      for (int context = SESSION; context <= VISITED; context++) {
        if (trail.isGlimpse() || tallies[context] == Tally.EMPTY) {
          skip(context);
        }
      }
    }
  }

  boolean applies(int context) {
    return keys[context] != UNUSED;
  }

  long tally(int context) {
    return tallies[context];
  }

  /** Returns how often the session's way here has been seen: all of it, or its last six steps. */
  int familiarity() {
    int total = 0;
    for (int context = LAST_2 + 1; context <= SESSION; context++) {
      if (applies(context) && (tallies[context] != Tally.EMPTY || context <= LAST_2 + 2)) {
        total = Tally.total(tallies[context]);
      }
    }
    return total;
  }

  /** Counts the successor in each context. As in TAGE, only a surprise earns new ones. */
  void learn(Profile latest, int symbol, boolean surprised) {
    int room = FIRST_ROOM + ROOM_PER_REPEAT * latest.successors.repeats();
    for (int context = 0; context < COUNT; context++) {
      if (applies(context) && (surprised || tallies[context] != Tally.EMPTY)) {
        latest.tallies.put(keys[context], Tally.add(tallies[context], symbol), room);
      }
    }
  }

  private static int visitedHash(Successors successors, Trail trail) {
    int hash = 0;
    for (int row = 0; row < successors.size(); row++) {
      boolean usual = USUAL_ONE_IN * successors.count(row) > successors.total();
      if (usual && trail.visited.contains(successors.resource(row))) {
        hash += Scales.mix(1, successors.resource(row));
      }
    }
    return hash;
  }

  private void lookUp(Tallies known, int context, int hash) {
    keys[context] = Scales.mix(Scales.mix(0, context), hash) | Integer.MIN_VALUE;
    tallies[context] = known.get(keys[context]);
  }

  private void skip(int context) {
    keys[context] = UNUSED;
    tallies[context] = Tally.EMPTY;
  }
}
