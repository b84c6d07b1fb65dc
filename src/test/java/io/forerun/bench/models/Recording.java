package io.forerun.bench.models;

import io.forerun.evaluation.Trace;
import io.forerun.model.Cursor;
import io.forerun.model.Model;
import io.forerun.model.Predictions;
import io.forerun.trace.TraceReader;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A trace as numbers, so that replaying it costs next to nothing beside the model. */
public final class Recording implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int COLUMNS = 4;

  private final int[] rows;
  private final int sessions;
  private final int resources;

  private Recording(int[] rows, int sessions, int resources) {
    this.rows = rows;
    this.sessions = sessions;
    this.resources = resources;
  }

  public static Recording of(Path file) throws IOException {
    return of(events -> TraceReader.read(file, events));
  }

  public static Recording of(Trace trace) throws IOException {
    Map<String, Integer> sessions = new HashMap<>();
    Map<String, Integer> resources = new HashMap<>();
    Map<String, Long> lastTimes = new HashMap<>();
    IntStream.Builder rows = IntStream.builder();
    trace.read(
        event -> {
          Long before = event.hasTime() ? lastTimes.put(event.session(), event.time()) : null;
          long pause = before == null ? 0 : Math.max(0, event.time() - before);
          rows.add(sessions.computeIfAbsent(event.session(), unused -> sessions.size()))
              .add(resources.computeIfAbsent(event.resource(), unused -> resources.size()))
              .add(event.program().hashCode())
              .add((int) Math.min(Integer.MAX_VALUE, pause));
        });
    return new Recording(rows.build().toArray(), sessions.size(), resources.size());
  }

  public int events() {
    return rows.length / COLUMNS;
  }

  public int sessions() {
    return sessions;
  }

  public int resources() {
    return resources;
  }

  public int session(int event) {
    return rows[event * COLUMNS];
  }

  public int resource(int event) {
    return rows[event * COLUMNS + 1];
  }

  public int program(int event) {
    return rows[event * COLUMNS + 2];
  }

  public int pauseMicros(int event) {
    return rows[event * COLUMNS + 3];
  }

  Cursor[] startSessions(Model model) {
    return IntStream.range(0, sessions).mapToObj(unused -> model.start()).toArray(Cursor[]::new);
  }

  /** Predicts and learns the first events, and returns how many predictions were offered. */
  long replay(Cursor[] cursors, int events, Predictions out) {
    long offered = 0;
    for (int event = 0; event < events; event++) {
      out.clear();
      cursors[session(event)].predictThenLearn(
          resource(event), program(event), pauseMicros(event), out);
      offered += out.size();
    }
    return offered;
  }
}
