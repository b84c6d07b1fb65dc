package io.forerun.cluster;

import static org.awaitility.Awaitility.await;

import io.forerun.testing.Api;
import io.forerun.testing.Broker;
import io.forerun.testing.Service;
import io.forerun.testing.Signals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** What can befall a cluster under load. Each returns when all streams take writes again. */
public record Mishaps(Nodes nodes, Clients clients) {

  /** Returns the seconds until all the node's streams answered again. */
  public double kill(Service node) {
    List<String> streams = streamsOf(node);
    long start = System.nanoTime();
    node.kill();
    nodes.balanced.remove(node);
    double seconds = secondsUntilAnswers(streams, start);
    clients.awaitProgress();
    return seconds;
  }

  /** Resumes the node once others have written its streams, with questions waiting for it. */
  public double pauseAndResume(Service node) {
    List<String> streams = streamsOf(node);
    nodes.balanced.remove(node);
    clients.awaitProgress(); // Now no client waits for it, though other nodes will.
    long start = System.nanoTime();
    Signals.send("STOP", node.process());
    double seconds;
    List<CompletableFuture<Void>> questions;
    try {
      seconds = secondsUntilAnswers(streams, start);
      clients.awaitProgress();
      questions = streams.stream().map(stream -> clients.askLater(node.api(), stream)).toList();
      LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
    } finally {
      Signals.send("CONT", node.process());
    }
    questions.forEach(CompletableFuture::join);
    nodes.balanced.add(node);
    nodes.awaitBalance();
    clients.awaitProgress();
    return seconds;
  }

  public void killAndRestartBroker() {
    Broker.shared().close();
    Broker.shared().start();
    clients.awaitProgress();
    nodes.awaitBalance();
  }

  /** Keeps the nodes out of PostgreSQL until their leases have run out. */
  public void loseTheDatabase() {
    nodes.whileDatabaseIsShut(
        () -> {
          for (Service node : nodes.balanced) {
            await()
                .atMost(Duration.ofMinutes(1))
                .until(() -> node.api().get("/actuator/health").status() == 503);
          }
        });
    clients.awaitProgress();
    nodes.awaitBalance();
  }

  private List<String> streamsOf(Service node) {
    List<String> streams =
        clients.ledgers.keySet().stream().filter(name -> nodes.owns(node, name)).toList();
    if (streams.isEmpty()) {
      throw new AssertionError("The node owns no stream, so its loss would show nothing.");
    }
    return streams;
  }

  private double secondsUntilAnswers(List<String> streams, long start) {
    Api survivor = nodes.forClient(0);
    List<String> silent = new ArrayList<>(streams);
    await()
        .atMost(Duration.ofMinutes(3))
        .until(
            () -> {
              silent.removeIf(
                  name -> survivor.get("/v1/streams/" + name + "/predictions").status() == 200);
              return silent.isEmpty();
            });
    return (System.nanoTime() - start) / 1e9;
  }
}
