package io.forerun.bench.cluster;

import io.forerun.bench.http.Figures;
import io.forerun.bench.http.Traffic;
import io.forerun.cluster.Nodes;
import io.forerun.testing.Api;
import io.forerun.testing.Broker;
import io.forerun.testing.Crowd;
import io.forerun.testing.Service;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/**
 * A fiftieth of a million events a second over 10,000 streams: each of 200 streams gets a batch of
 * 100 a second, through any node. It is measured for one interval between checkpoints.
 */
final class SteadyLoad {
  private static final int STREAMS = 200;
  private static final int BATCH = 100;
  private static final int SECONDS = 30;
  private static final int CLIENTS = 6;

  private record Use(double nodes, double broker, double postgres, long topic, long wal) {}

  private final Nodes nodes;
  private final ProcessHandle postgres;
  private final List<String> batches = new ArrayList<>();

  SteadyLoad(Nodes nodes, Traffic trace, ProcessHandle postgres) {
    this.nodes = nodes;
    this.postgres = postgres;
    for (int end = BATCH; end <= trace.events().size(); end += BATCH) {
      batches.add(Api.json(trace.events().subList(end - BATCH, end)));
    }
  }

  void measure(Figures figures) throws Exception {
    send(0, 0); // As much again, unpaced, to warm up.
    Use before = use();
    long start = System.nanoTime();
    double events = BATCH * (double) send(SECONDS, 1_000_000_000L / STREAMS);
    double rate = events / ((System.nanoTime() - start) / 1e9);
    Use after = use();
    figures.add("steadyEventsPerSecond", "Steady load over 200 streams", rate, "events a second");
    double micros = 1e6 / events;
    figures.add(
        "nodeMicros", "CPU of the nodes", (after.nodes - before.nodes) * micros, "us an event");
    figures.add(
        "brokerMicros",
        "CPU of the broker",
        (after.broker - before.broker) * micros,
        "us an event");
    figures.add(
        "postgresMicros",
        "CPU of PostgreSQL",
        (after.postgres - before.postgres) * micros,
        "us an event");
    figures.add(
        "topicBytes",
        "Written to the topic",
        (after.topic - before.topic) / events,
        "bytes an event");
    figures.add(
        "walBytes",
        "Written to PostgreSQL's log",
        (after.wal - before.wal) / events,
        "bytes an event");
    var stream = nodes.forClient(0).get("/v1/streams/steady-0").ok();
    double perResource = stream.get("memoryBytes").asDouble() / stream.get("resources").asInt();
    figures.add(
        "resourceBytes", "Heap of a stream, with its sessions", perResource, "bytes a resource");
  }

  /** Returns the number of batches sent. */
  private int send(int firstRound, long nanosApart) {
    long start = System.nanoTime();
    Crowd clients =
        new Crowd(
            CLIENTS,
            step -> {
              LockSupport.parkNanos(start + step * nanosApart - System.nanoTime());
              int stream = step % STREAMS;
              String batch =
                  batches.get((7 * stream + firstRound + step / STREAMS) % batches.size());
              nodes.forClient(step).post("/v1/streams/steady-" + stream + "/events", batch).ok();
            });
    try (clients) {
      clients.awaitSteps(STREAMS * SECONDS);
    }
    return clients.steps();
  }

  private Use use() throws Exception {
    try (Admin admin = Broker.shared().admin()) {
      long topic =
          admin.describeLogDirs(List.of(1)).allDescriptions().get().get(1).values().stream()
              .flatMap(directory -> directory.replicaInfos().values().stream())
              .mapToLong(replica -> replica.size())
              .sum();
      return new Use(
          cpuSeconds(nodes.balanced.stream().map(Service::process)),
          cpuSeconds(Stream.of(Broker.shared().process())),
          cpuSeconds(postgres.descendants()),
          topic,
          nodes.sql().queryForObject("select pg_current_wal_lsn() - '0/0'", Long.class));
    }
  }

  private static double cpuSeconds(Stream<ProcessHandle> processes) {
    return processes
        .mapToDouble(it -> it.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3)
        .sum();
  }
}
