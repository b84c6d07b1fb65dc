package io.forerun.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One object, or none, for each resource. */
public final class ObjectTable<T> {
  private @Nullable Object[] values = new Object[16];

  @SuppressWarnings("unchecked") // Only set() stores, and it takes a T.
  public @Nullable T get(int resource) {
    int slot = ResourceIds.slot(resource);
    return slot < values.length ? (T) values[slot] : null;
  }

  public void set(int resource, @Nullable T value) {
    int slot = ResourceIds.slot(resource);
    if (slot >= values.length) {
      values = Arrays.copyOf(values, slot + 1 + slot / 2);
    }
    values[slot] = value;
  }

  /** Returns the bytes of the table itself, without its objects. */
  public long bytes() {
    return 16 + 4L * values.length;
  }
}
