package io.forerun.stream.live;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Lets a write wait for storage only while that starves no other stream, and no question. */
final class Admission {
  private static final String SETTING = "forerun.limits.queued-writes";
  // Each waiting write holds one of the server's 256 threads, so all streams share a limit too.
  private static final int LEAST_SHARED = 192;
  private static final int FOR_IDLE_STREAMS = 32;

  private final int perStream;
  private final long shared;
  private final AtomicInteger writers = new AtomicInteger();

  Admission(int perStream) {
    this.perStream = perStream;
    this.shared = Math.max(LEAST_SHARED, perStream * 3L / 2);
  }

  <T> T admit(LiveStream stream, Supplier<T> write) {
    int ofStream = stream.writers.incrementAndGet();
    int ofAll = writers.incrementAndGet();
    try {
      if (ofStream > perStream || ofAll > (ofStream > 1 ? shared : shared + FOR_IDLE_STREAMS)) {
        String message = "Too many writes are waiting; the limit for a stream is %d.";
        throw Refusal.busy(message.formatted(perStream), SETTING);
      }
      return write.get();
    } finally {
      stream.writers.decrementAndGet();
      writers.decrementAndGet();
    }
  }
}
