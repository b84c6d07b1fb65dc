package io.forerun.trace.memory;

import io.forerun.trace.input.LineWatcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Marks a file as its lines go by, and compares it with files marked before. It keeps the marks of
 * the first and last lines, and between them one for each 1.6% of growth: 60 kB for any file.
 */
final class Fingerprint implements LineWatcher {
  static final int DENSE_LINES = 1024;

  private final List<Mark> early = new ArrayList<>();
  private final Deque<Mark> late = new ArrayDeque<>();
  private final List<Known> agreeing;
  private Mark last = Mark.START;
  private long nextKept = 1;

  /** A file that was imported before, and how far this one has been compared with it. */
  static final class Known {
    private final String name;
    private final List<Mark> marks;
    private int next;

    Known(String name, List<Mark> marks) {
      this.name = name;
      this.marks = marks;
    }

    String name() {
      return name;
    }

    Mark end() {
      return marks.isEmpty() ? Mark.START : marks.get(marks.size() - 1);
    }

    Known fromTheStart() {
      return new Known(name, marks);
    }

    private boolean agrees(Mark before, Mark now, byte[] bytes, int offset) {
      if (next == marks.size() || marks.get(next).line() != now.line()) {
        return true;
      }
      Mark mark = marks.get(next++);
      if (!mark.complete() && mark.length() >= 0 && now.length() > mark.length()) {
        return before.next(bytes, offset, mark.length(), false).hash() == mark.hash();
      }
      // A shorter last line cannot be checked. After many equal ones, it is a copy that was cut.
      boolean cutCopy = !now.complete() && now.length() < mark.length() && now.line() > DENSE_LINES;
      return cutCopy || now.hash() == mark.hash();
    }
  }

  Fingerprint(List<Known> known) {
    agreeing = new ArrayList<>(known);
  }

  @Override
  public void see(byte[] bytes, int offset, int length, boolean complete) {
    Mark before = last;
    Mark now = before.next(bytes, offset, length, complete);
    agreeing.removeIf(known -> !known.agrees(before, now, bytes, offset));
    last = now;
    late.add(now);
    if (late.size() > DENSE_LINES) {
      Mark old = late.remove();
      if (old.line() == nextKept) {
        early.add(old);
        nextKept += nextKept < DENSE_LINES ? 1 : nextKept / 64;
      }
    }
  }

  /** Returns the known files that this one continues, or is the beginning of. */
  List<Known> agreeing() {
    return agreeing;
  }

  Mark last() {
    return last;
  }

  List<Mark> marks() {
    return Stream.concat(early.stream(), late.stream()).toList();
  }
}
