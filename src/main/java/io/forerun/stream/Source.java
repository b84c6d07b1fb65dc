package io.forerun.stream;

import io.forerun.event.Origin;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;

/** Which places of a source have been learned: a ring of bits that ends at the highest one. */
final class Source extends Part {
  private static final int WINDOW = Origin.REORDER_WINDOW;

  private final long[] seen = new long[WINDOW / Long.SIZE];
  private long highest = -1;

  Source(String name) {
    super(name);
  }

  static Source load(String name, StateReader in) {
    Source source = new Source(name);
    source.highest = in.readLong();
    for (int i = 0; i < source.seen.length; i++) {
      source.seen[i] = in.readLong();
    }
    return source;
  }

  /** Marks a place as learned, and returns whether it was new. */
  boolean admit(long sequence) {
    if (sequence <= highest - WINDOW) {
      return false;
    }
    for (long place = sequence; place > Math.max(highest, sequence - WINDOW); place--) {
      seen[word(place)] &= ~(1L << place);
    }
    highest = Math.max(highest, sequence);
    boolean isNew = (seen[word(sequence)] & 1L << sequence) == 0;
    seen[word(sequence)] |= 1L << sequence;
    return isNew;
  }

  @Override
  void save(StateWriter out) {
    out.writeLong(highest);
    for (long word : seen) {
      out.writeLong(word);
    }
  }

  @Override
  int bytes() {
    return 72 + Long.BYTES * seen.length;
  }

  private static int word(long place) {
    return (int) (place % WINDOW / Long.SIZE);
  }
}
