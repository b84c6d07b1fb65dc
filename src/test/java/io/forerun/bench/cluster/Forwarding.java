package io.forerun.bench.cluster;

import io.forerun.bench.http.Figures;
import io.forerun.bench.http.Traffic;
import io.forerun.bench.http.Wrk;
import io.forerun.cluster.Nodes;
import io.forerun.testing.Service;
import java.io.IOException;
import java.util.List;

/** The same requests, sent to a stream's owner and to another node. */
final class Forwarding {
  private static final int SECONDS = 2;
  private static final int CONNECTIONS = 16;

  private final Service owner;
  private final Service other;
  private final Traffic traffic;

  Forwarding(Nodes nodes, Traffic trace) {
    owner = nodes.balanced.get(0);
    other = nodes.balanced.get(1);
    traffic = new Traffic(nodes.streamOn(owner, "forwarded"), trace.events());
  }

  void measure(Figures figures) throws IOException {
    new Wrk(other.url(), traffic.batches()).run(1, 3);
    new Wrk(other.url(), traffic.singleEvents()).run(4, 5);
    new Wrk(other.url(), traffic.questions()).run(4, 15);
    compare(figures, "question", "Question", traffic.questions());
    compare(figures, "event", "One event", traffic.singleEvents());
  }

  private void compare(Figures figures, String key, String label, List<Wrk.Request> requests)
      throws IOException {
    for (Service node : List.of(owner, other)) {
      String route = key + (node == owner ? "Direct" : "Forwarded");
      String row = label + (node == owner ? ", to the owner" : ", forwarded");
      Wrk wrk = new Wrk(node.url(), requests);
      figures.addLatency(route, row, wrk.run(1, SECONDS));
      double rate = wrk.run(CONNECTIONS, SECONDS).perSecond();
      figures.add(route + "PerSecond", row + ", " + CONNECTIONS + " connections", rate, "a second");
    }
  }
}
