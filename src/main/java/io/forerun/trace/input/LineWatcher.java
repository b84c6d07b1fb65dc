package io.forerun.trace.input;

/** Sees each line's bytes, without the line ending or a byte-order mark. */
@FunctionalInterface
public interface LineWatcher {
  LineWatcher NONE = (bytes, offset, length, complete) -> {};

  void see(byte[] bytes, int offset, int length, boolean complete);
}
