package io.forerun.stream.live;

import io.forerun.stream.Entry;
import io.forerun.stream.Outcome;
import java.util.concurrent.atomic.AtomicInteger;

/** Lets a batch wait for its stream's journal only while that starves no other stream. */
final class Admission {
  private static final String SETTING = "forerun.limits.queued-writes";

  private final int perStream;
  private final MemoryBudget memory;
  private final AtomicInteger writers = new AtomicInteger();

  Admission(int perStream, MemoryBudget memory) {
    this.perStream = perStream;
    this.memory = memory;
  }

  Outcome submit(LiveStream stream, Entry.Learn batch) {
    int ofStream = stream.writers.incrementAndGet();
    int ofAll = writers.incrementAndGet();
    try {
      // Each waiting write holds a thread, so several busy streams share a limit too.
      if (ofStream > perStream || (ofAll > perStream * 3L / 2 && ofStream > 1)) {
        String message = "Too many writes to stream '%s' are waiting; the limit is %d.";
        throw Refusal.busy(message.formatted(stream.name(), perStream), SETTING);
      }
      long bytes = MemoryBudget.mostAddedBy(batch.events(), stream.settings().models().size());
      memory.reserve(bytes, ofStream > 1);
      try {
        return stream.submit(batch);
      } finally {
        memory.release(bytes);
      }
    } finally {
      stream.writers.decrementAndGet();
      writers.decrementAndGet();
    }
  }
}
