package io.forerun.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.forerun.event.Event;
import io.forerun.stream.Settings;
import io.forerun.stream.StreamState;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * A careful client of one stream. It sends batch after batch, each under its key until it is
 * acknowledged and never after, so it knows exactly what the stream must hold.
 */
public final class Ledger implements AutoCloseable {
  private static final int BATCH_EVENTS = 40;
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Supplier<Api> api;
  private final String stream;
  private final AtomicInteger acknowledged = new AtomicInteger();
  private final AtomicInteger retries = new AtomicInteger();
  private final CompletableFuture<Void> sending;
  private volatile boolean stopping;
  private volatile boolean abandoned;

  /** Starts sending. */
  public Ledger(Api api, String stream) {
    this(() -> api, stream);
  }

  /** Asks before each attempt where to send it. */
  public Ledger(Supplier<Api> api, String stream) {
    this.api = api;
    this.stream = stream;
    this.sending = CompletableFuture.runAsync(this::send, task -> new Thread(task).start());
  }

  public long events() {
    return (long) BATCH_EVENTS * acknowledged.get();
  }

  /** Returns how often a batch had to be sent again. */
  public int retries() {
    return retries.get();
  }

  /** Waits until a few more batches are acknowledged. */
  public void awaitProgress() {
    int goal = acknowledged.get() + 5;
    await().atMost(PATIENCE).until(() -> sending.isDone() || acknowledged.get() >= goal);
    sending.getNow(null);
  }

  /** Gets the batch under way acknowledged, and sends no more. */
  public void finish() {
    stopping = true;
    await().atMost(PATIENCE).until(sending::isDone);
    sending.join();
  }

  /** Returns the {@link Views view} of a stream that learned the same and never stopped. */
  public List<Object> expectedView() {
    return Views.of(replayOffline());
  }

  public StreamState replayOffline() {
    StreamState offline = new StreamState(Settings.defaults());
    Workload workload = new Workload(stream.hashCode());
    for (int batch = 0; batch < acknowledged.get(); batch++) {
      workload.next(BATCH_EVENTS).forEach(offline::learn);
    }
    return offline;
  }

  public void assertNothingLostOrDoubled() {
    finish();
    assertThat(Views.of(api.get(), stream)).isEqualTo(expectedView());
  }

  @Override
  public void close() {
    abandoned = true;
  }

  private void send() {
    Workload workload = new Workload(stream.hashCode());
    while (!stopping && !abandoned) {
      List<Event> batch = workload.next(BATCH_EVENTS);
      while (!abandoned && !offer(batch)) {
        retries.incrementAndGet();
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
      LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
    }
  }

  private boolean offer(List<Event> batch) {
    try {
      Reply reply =
          api.get().teach(stream, batch, "Idempotency-Key", "batch-" + acknowledged.get());
      if (reply.status() == 503) {
        assertThat(reply.header("Retry-After")).as(reply.body()).isNotNull();
        return false;
      }
      assertThat(reply.ok().get("accepted").asInt()).isEqualTo(batch.size());
      acknowledged.incrementAndGet();
      return true;
    } catch (UncheckedIOException e) {
      return false;
    }
  }
}
