package io.forerun.trace.input;

import java.io.IOException;
import java.util.Arrays;

/** Bytes whose first few have been looked at, and are read again. */
final class Head implements Bytes {
  static final int LENGTH = 16;

  private final Bytes source;
  private final byte[] first;
  private int position;

  Head(Bytes source) throws IOException {
    this.source = source;
    byte[] buffer = new byte[LENGTH];
    int length = 0;
    int count;
    while (length < LENGTH && (count = source.read(buffer, length, LENGTH - length)) > 0) {
      length += count;
    }
    first = Arrays.copyOf(buffer, length);
  }

  byte[] first() {
    return first;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (position == first.length) {
      return source.read(buffer, offset, length);
    }
    int count = Math.min(length, first.length - position);
    System.arraycopy(first, position, buffer, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
