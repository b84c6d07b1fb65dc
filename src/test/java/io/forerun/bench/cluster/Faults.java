package io.forerun.bench.cluster;

import io.forerun.bench.http.Figures;
import io.forerun.cluster.Clients;
import io.forerun.cluster.Mishaps;
import io.forerun.cluster.Nodes;
import io.forerun.stream.StreamState;
import io.forerun.testing.Api;
import io.forerun.testing.Ledger;
import io.forerun.testing.Service;
import io.forerun.testing.Views;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Kills a node, pauses another, adds one and restarts the broker, and then counts every event. */
final class Faults {
  private static final int STREAMS = 12;

  private final Nodes nodes;
  private long lost;
  private long duplicated;
  private int differing;

  Faults(Nodes nodes) {
    this.nodes = nodes;
  }

  /** Returns whether the streams hold just what was acknowledged. */
  boolean measure(Figures figures) {
    List<Service> first = List.copyOf(nodes.balanced);
    List<String> streams =
        IntStream.range(0, STREAMS)
            .mapToObj(i -> nodes.streamOn(first.get(i * first.size() / STREAMS), "s" + i))
            .toList();
    try (Clients clients = new Clients(nodes, streams)) {
      Mishaps mishaps = new Mishaps(nodes, clients);
      clients.awaitProgress();
      figures.add(
          "failoverSeconds",
          "A killed node's streams answer after",
          mishaps.kill(first.get(0)),
          "s");
      nodes.awaitBalance();
      figures.add(
          "pauseFailoverSeconds",
          "A paused node's streams answer after",
          mishaps.pauseAndResume(first.get(1)),
          "s");
      nodes.add(ClusterBenchmark.newNode(nodes));
      clients.awaitProgress();
      mishaps.killAndRestartBroker();
      clients.finish();
      // What a node holds in memory says nothing of what the broker kept.
      leaveAllToTheNewNode(first.get(1), first.get(2));
      clients.ledgers.forEach(this::audit);
      long events = clients.ledgers.values().stream().mapToLong(Ledger::events).sum();
      int retries = clients.ledgers.values().stream().mapToInt(Ledger::retries).sum();
      figures.add("acknowledgedEvents", "Acknowledged, over 12 streams", (double) events, "events");
      figures.add("retries", "Sent again", retries, "batches");
      figures.add("lostEvents", "Lost", (double) lost, "events");
      figures.add("duplicatedEvents", "Doubled", (double) duplicated, "events");
      figures.add("differingStreams", "Predict other than an offline replay", differing, "streams");
      figures.add(
          "staleAnswers", "Lacked an acknowledged event", clients.staleAnswers(), "answers");
      return lost + duplicated + differing + clients.staleAnswers() == 0;
    }
  }

  private void leaveAllToTheNewNode(Service... veterans) {
    for (Service node : veterans) {
      node.kill();
      nodes.balanced.remove(node);
    }
    nodes.awaitBalance();
  }

  /** Counts by resource, so that a loss and a doubling do not cancel out. */
  private void audit(String stream, Ledger ledger) {
    Api api = nodes.forClient(0);
    StreamState offline = ledger.replayOffline();
    Map<String, Long> surplus = new HashMap<>();
    offline.forEachResource(resource -> surplus.put(resource.name(), -resource.count()));
    for (var found :
        api.get("/v1/streams/" + stream + "/resources?limit=1000").ok().get("resources")) {
      surplus.merge(found.get("resource").asString(), found.get("count").asLong(), Long::sum);
    }
    for (long count : surplus.values()) {
      lost += Math.max(0, -count);
      duplicated += Math.max(0, count);
    }
    differing += Views.of(api, stream).equals(Views.of(offline)) ? 0 : 1;
  }
}
