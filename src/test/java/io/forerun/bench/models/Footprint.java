package io.forerun.bench.models;

import com.sun.management.ThreadMXBean;
import io.forerun.model.Cursor;
import io.forerun.model.Model;
import io.forerun.model.ModelSpec;
import io.forerun.model.Predictions;
import java.lang.management.ManagementFactory;
import org.openjdk.jol.info.GraphStats;

/** What a model keeps, and what it allocates once it has stopped growing. */
final class Footprint {
  private static final int ROUND = 5_000;
  private static final int ROUNDS_TO_SETTLE = 30;

  static {
    // JOL would otherwise start a debugger process, to learn what it can also work out.
    System.setProperty("jol.skipHotspotSAAttach", "true");
    System.setProperty("jol.skipDynamicAttach", "true");
    System.setProperty("jol.magicFieldOffset", "true");
  }

  private Footprint() {}

  /** Returns the heap that the trace adds to a model, sessions aside, for each resource. */
  static double bytesPerResource(String spec, Recording recording) {
    Model model = ModelSpec.parse(spec).create();
    long empty = GraphStats.parseInstance(model).totalSize();
    recording.replay(recording.startSessions(model), recording.events(), new Predictions());
    return (GraphStats.parseInstance(model).totalSize() - empty) / (double) recording.resources();
  }

  /** Returns the bytes allocated for each event when the start of a trace comes round again. */
  static double steadyAllocation(String spec, Recording recording) {
    Cursor[] cursors = recording.startSessions(ModelSpec.parse(spec).create());
    Predictions out = new Predictions();
    int events = Math.min(ROUND, recording.events());
    for (int round = 0; round < ROUNDS_TO_SETTLE; round++) {
      recording.replay(cursors, events, out);
    }
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    recording.replay(cursors, events, out);
    return (thread.getCurrentThreadAllocatedBytes() - before) / (double) events;
  }
}
