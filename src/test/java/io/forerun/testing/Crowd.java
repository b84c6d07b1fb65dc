package io.forerun.testing;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;

/** Threads that repeat a step, each time with a new number, until closed. A failure is rethrown. */
public final class Crowd implements AutoCloseable {
  private static final int MOST_STEPS = 1_000_000;

  private final AtomicInteger started = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();
  private final List<CompletableFuture<Void>> threads;
  private volatile boolean closed;

  public Crowd(int size, IntConsumer step) {
    threads =
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    CompletableFuture.runAsync(
                        () -> repeat(step), task -> new Thread(task).start()))
            .toList();
  }

  public int steps() {
    return done.get();
  }

  public void awaitSteps(int more) {
    int goal = done.get() + more;
    Awaitility.await()
        .atMost(4, TimeUnit.MINUTES)
        .until(() -> done.get() >= goal || threads.stream().anyMatch(CompletableFuture::isDone));
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(CompletableFuture::join);
  }

  private void repeat(IntConsumer step) {
    while (!closed && started.get() < MOST_STEPS) {
      step.accept(started.getAndIncrement());
      done.incrementAndGet();
    }
  }
}
