package io.forerun.trace;

import io.forerun.event.Origin;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the entries of one file, which come nearly in order, within a window of lines. The window
 * is narrower than that in which a stream still tells a late line from one it has seen.
 */
final class TimeOrder {
  static final int WINDOW = Origin.REORDER_WINDOW - 2_768;

  private static final Comparator<Entry> BY_TIME =
      Comparator.comparingLong(Entry::time).thenComparingLong(Entry::position);

  /** Each late entry is earlier than the last punctual one, and stands after it in the file. */
  private final Deque<Entry> punctual = new ArrayDeque<>();

  private final Queue<Entry> late = new PriorityQueue<>(BY_TIME);
  private final Queue<Entry> ready = new ArrayDeque<>();
  private long newestAtPause = Long.MIN_VALUE;

  void add(Entry entry) {
    if (entry.kind() == Entry.Kind.GIVEN || !entry.event().hasTime()) {
      releaseAll();
      ready.add(entry);
      return;
    }
    while (!punctual.isEmpty() && punctual.getFirst().position() <= entry.position() - WINDOW) {
      releaseFirst();
    }
    (punctual.isEmpty() || entry.time() >= punctual.getLast().time() ? punctual : late).add(entry);
  }

  @Nullable Entry poll() {
    return ready.poll();
  }

  /** Releases what was here at the pause before, so a live log's lines wait for one pause. */
  void pause() {
    while (!punctual.isEmpty() && punctual.getFirst().position() <= newestAtPause) {
      releaseFirst();
    }
    newestAtPause = punctual.isEmpty() ? newestAtPause : punctual.getLast().position();
  }

  void releaseAll() {
    while (!punctual.isEmpty()) {
      releaseFirst();
    }
  }

  private void releaseFirst() {
    Entry first = punctual.remove();
    while (!late.isEmpty() && BY_TIME.compare(late.element(), first) < 0) {
      ready.add(late.remove());
    }
    ready.add(first);
  }
}
