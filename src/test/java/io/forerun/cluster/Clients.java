package io.forerun.cluster;

import io.forerun.testing.Api;
import io.forerun.testing.Crowd;
import io.forerun.testing.Ledger;
import io.forerun.testing.Reply;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Writes streams through a cluster's load balancer, and asks any node about them meanwhile. */
public final class Clients implements AutoCloseable {
  public final Map<String, Ledger> ledgers = new LinkedHashMap<>();

  private final AtomicInteger stale = new AtomicInteger();
  private final Crowd readers;

  public Clients(Nodes nodes, List<String> streams) {
    for (String stream : streams) {
      int client = ledgers.size();
      ledgers.put(stream, new Ledger(() -> nodes.forClient(client), stream));
    }
    awaitProgress();
    readers =
        new Crowd(
            3,
            step -> {
              ask(nodes.forClient(step / streams.size()), streams.get(step % streams.size()));
              LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            });
  }

  public void awaitProgress() {
    ledgers.values().forEach(Ledger::awaitProgress);
  }

  CompletableFuture<Void> askLater(Api node, String stream) {
    return CompletableFuture.runAsync(() -> ask(node, stream), task -> new Thread(task).start());
  }

  /** Returns how many answers lacked an event that had been acknowledged before the question. */
  public int staleAnswers() {
    return stale.get();
  }

  public void finish() {
    readers.close();
    ledgers.values().forEach(Ledger::finish);
  }

  @Override
  public void close() {
    ledgers.values().forEach(Ledger::close);
    readers.close();
  }

  private void ask(Api node, String stream) {
    long acknowledged = ledgers.get(stream).events();
    try {
      Reply status = node.get("/v1/streams/" + stream);
      if (status.status() != 503 && status.ok().get("events").asLong() < acknowledged) {
        stale.incrementAndGet();
      }
      Reply answer = node.get("/v1/streams/" + stream + "/predictions?session=s1");
      if (answer.status() != 503) {
        answer.ok();
      }
    } catch (UncheckedIOException e) {
      // The node was killed.
    }
  }
}
