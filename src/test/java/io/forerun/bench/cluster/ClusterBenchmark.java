package io.forerun.bench.cluster;

import io.forerun.bench.http.Figures;
import io.forerun.bench.http.Traffic;
import io.forerun.cluster.Nodes;
import io.forerun.store.embedded.EmbeddedPostgres;
import io.forerun.testing.Scratch;
import io.forerun.testing.Service;
import io.forerun.testing.Signals;
import java.nio.file.Path;
import java.util.List;

/** Three nodes, a broker and PostgreSQL as processes on this machine. */
public final class ClusterBenchmark {
  private ClusterBenchmark() {}

  /** With the argument {@code faults} it leaves out the costs. */
  public static void main(String[] args) throws Exception {
    System.exit(run(List.of(args).contains("faults")) ? 0 : 1);
  }

  static Service newNode(Nodes nodes) {
    return nodes.create().withJavaOptions("-Xmx2g", "-XX:+UseSerialGC");
  }

  private static boolean run(boolean onlyFaults) throws Exception {
    Path data = Scratch.directory();
    Nodes nodes = new Nodes(Scratch.closeAtExit(EmbeddedPostgres.start(data)).address());
    nodes.add(newNode(nodes), newNode(nodes), newNode(nodes));
    Figures figures = new Figures();
    if (!onlyFaults) {
      Traffic trace = Traffic.of("nasa-day");
      new Forwarding(nodes, trace).measure(figures);
      new SteadyLoad(nodes, trace, Signals.postgresIn(data).orElseThrow()).measure(figures);
    }
    boolean sound = new Faults(nodes).measure(figures);
    System.out.println(figures);
    return sound;
  }
}
