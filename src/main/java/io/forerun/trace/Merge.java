package io.forerun.trace;

import io.forerun.event.Event;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts the entries of several files in one order. */
final class Merge {
  /** How much earlier than its first line any line of a file is expected to be. */
  private static final long SLACK_MICROS = TimeUnit.MINUTES.toMicros(10);

  /** A file's next entry or, before the file is opened, the earliest time it may have. */
  private record Head(long time, int rank, Reading reading, @Nullable Entry entry) {}

  private Merge() {}

  /**
   * Passes on all that the files have now. Files with times go oldest first; logs, which overlap
   * where they were rotated or come from several servers, are interleaved.
   */
  static void drain(List<Reading> readings, Consumer<Entry> out) throws IOException {
    List<Reading> files = new ArrayList<>(readings);
    List<Layout> layouts = files.stream().map(Reading::layout).filter(Layout::hasRecords).toList();
    boolean timed = layouts.stream().allMatch(layout -> layout.firstTime() != Event.NO_TIME);
    if (timed) {
      files.sort(Comparator.comparingLong(file -> file.layout().firstTime()));
    }
    if (timed && files.size() > 1 && layouts.stream().allMatch(Layout::logged)) {
      interleave(files, out);
      return;
    }
    for (Reading file : files) {
      for (Entry entry = file.next(); entry != null; entry = file.next()) {
        out.accept(entry);
      }
    }
  }

  private static void interleave(List<Reading> files, Consumer<Entry> out) throws IOException {
    Queue<Head> heads =
        new PriorityQueue<>(Comparator.comparingLong(Head::time).thenComparingInt(Head::rank));
    for (Reading file : files) {
      long first = Math.max(file.layout().firstTime(), Long.MIN_VALUE + SLACK_MICROS);
      heads.add(new Head(first - SLACK_MICROS, heads.size(), file, null));
    }
    while (!heads.isEmpty()) {
      Head head = heads.remove();
      if (head.entry() != null) {
        out.accept(head.entry());
      }
      Entry next = head.reading().next();
      if (next != null) {
        heads.add(new Head(next.time(), head.rank(), head.reading(), next));
      }
    }
  }
}
