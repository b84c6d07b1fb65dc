package io.forerun.model;

import java.util.Arrays;

/** A session's latest accesses, newest first. */
final class HistoryCursor implements Cursor {
  private final HistoryModel model;
  private final int[] recent;
  private int program;

  HistoryCursor(HistoryModel model) {
    this.model = model;
    this.recent = new int[model.historyLength()];
    Arrays.fill(recent, ResourceIds.NONE);
  }

  @Override
  public void predict(Predictions out) {
    model.predict(recent, out);
  }

  @Override
  public void learn(int resource, int program, long pauseMicros) {
    model.learn(recent, resource);
    follow(resource, program);
  }

  @Override
  public void follow(int resource, int program) {
    System.arraycopy(recent, 0, recent, 1, recent.length - 1);
    recent[0] = resource;
    this.program = program;
  }

  @Override
  public int program() {
    return program;
  }

  @Override
  public Cursor copy() {
    HistoryCursor copy = new HistoryCursor(model);
    System.arraycopy(recent, 0, copy.recent, 0, recent.length);
    copy.program = program;
    return copy;
  }

  @Override
  public void save(StateWriter out) {
    out.writeInt(program);
    for (int resource : recent) {
      out.writeInt(resource);
    }
  }

  static HistoryCursor load(HistoryModel model, StateReader in) {
    HistoryCursor cursor = new HistoryCursor(model);
    cursor.program = in.readInt();
    Arrays.setAll(cursor.recent, i -> in.readInt());
    return cursor;
  }

  @Override
  public int bytes() {
    return 40 + Integer.BYTES * recent.length;
  }
}
