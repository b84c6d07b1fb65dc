package io.forerun.stream.live;

import io.forerun.event.Event;
import io.forerun.stream.Capacity;
import io.forerun.stream.Entry;
import io.forerun.stream.Settings;
import io.forerun.stream.StreamState;
import io.forerun.stream.Totals;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Keeps all streams together within a share of the heap. A batch reserves the most it could add; if
 * that does not fit, the largest streams first forget what they have used least recently.
 */
final class MemoryBudget {
  static final String SETTING = "forerun.limits.memory";

  private static final System.Logger LOG = System.getLogger(MemoryBudget.class.getName());
  private static final int SMALLEST_STREAM_BYTES = 64 << 10;

  private final long limit;
  private final Collection<LiveStream> streams;
  private final long emptyStreamBytes = new StreamState(Settings.defaults()).bytes();
  private final AtomicLong reserved = new AtomicLong();
  // No less than the streams hold. Summing them is left for when this says that room is short.
  private final AtomicLong usedAtMost = new AtomicLong();
  private final ReentrantLock makingRoom = new ReentrantLock();
  private boolean warned;

  /** Takes a live view of the streams. */
  MemoryBudget(long limit, Collection<LiveStream> streams) {
    this.limit = limit;
    this.streams = streams;
  }

  /** Returns how many streams fit in half of the budget, which leaves the rest for learning. */
  long mostStreams() {
    return limit / 2 / (emptyStreamBytes + SMALLEST_STREAM_BYTES);
  }

  /** Counts memory that came without a reservation, such as a stream just loaded. */
  void add(long bytes) {
    usedAtMost.addAndGet(bytes);
  }

  /** Makes room for a batch, and returns the bytes that the caller must {@link #release}. */
  long reserve(List<Event> events, LiveStream stream) {
    long bytes = Growth.atMost(events, stream.settings().models().size());
    if (bytes > limit / 4 * 3) {
      throw Refusal.tooLarge("The batch might not fit in memory; send smaller ones.", SETTING);
    }
    long all = reserved.addAndGet(bytes);
    try {
      boolean modest = stream.writers.get() == 1 && bytes <= limit / 100;
      if (all > limit / 2 && all > bytes && !modest) {
        throw Refusal.busy("Too many events are waiting to be learned.", SETTING);
      }
      if (usedAtMost.get() + all > limit) {
        makeRoom();
      }
      return bytes;
    } catch (RuntimeException e) {
      reserved.addAndGet(-bytes);
      throw e;
    }
  }

  void release(long bytes) {
    usedAtMost.addAndGet(bytes);
    reserved.addAndGet(-bytes);
  }

  private void makeRoom() {
    Locks.acquire(makingRoom, "Streams are making room in memory.");
    try {
      List<LiveStream> exhausted = new ArrayList<>();
      for (long excess = excess(); excess > 0; excess = excess()) {
        LiveStream largest =
            streams.stream()
                .filter(stream -> !exhausted.contains(stream))
                .max(Comparator.comparingLong(LiveStream::bytes))
                .orElseThrow(() -> Refusal.busy("The streams fill the memory.", SETTING));
        // A little more than is needed, so that the next batch need not do this again.
        if (!shrink(largest, Math.max(0.5, 1 - (excess + limit / 50.0) / largest.bytes()))) {
          exhausted.add(largest);
        }
      }
    } finally {
      makingRoom.unlock();
    }
  }

  private long excess() {
    long counted = usedAtMost.get();
    long used = streams.stream().mapToLong(LiveStream::bytes).sum();
    usedAtMost.addAndGet(used - counted);
    return used + Math.min(reserved.get(), limit / 4 * 3) - limit;
  }

  /** Returns whether it forgot anything. Its bytes cannot tell, as waiting batches add to them. */
  private boolean shrink(LiveStream stream, double share) {
    if (!warned) {
      warned = true;
      LOG.log(
          Level.WARNING,
          "The streams have reached their {0} MB of memory ({1}). From now on the largest forget"
              + " what they have used least recently.",
          limit >> 20,
          SETTING);
    }
    try {
      long before = stream.ask(MemoryBudget::forgotten);
      Capacity usual = stream.ask(StreamState::capacity);
      Capacity less = stream.ask(state -> state.shrunkTo(share));
      stream.submit(new Entry.Resize(less), new Entry.Resize(usual));
      return stream.ask(MemoryBudget::forgotten) > before;
    } catch (Refusal refusal) {
      // Only storage being down is everyone's problem; otherwise another stream can give way.
      if (refusal.reason() == Refusal.Reason.NOT_NOW) {
        throw refusal;
      }
      return false;
    }
  }

  private static long forgotten(StreamState state) {
    Totals totals = state.totals();
    return totals.forgottenResources()
        + totals.forgottenSessions()
        + totals.forgottenKeys()
        + totals.forgottenSources();
  }
}
