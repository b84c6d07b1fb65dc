package io.forerun.stream;

import org.jspecify.annotations.Nullable;

/** Something that a {@link RecencyTable} holds by name. The table alone sets these fields. */
abstract class Recent {
  private static final int MAP_ENTRY_AND_STRING_BYTES = 88;

  final String name;
  long lastUse;
  int countedBytes;
  @Nullable Recent older;
  @Nullable Recent newer;

  Recent(String name) {
    this.name = name;
  }

  /** Estimates the heap that this object holds, its name aside. */
  abstract int bytes();

  int nameBytes() {
    boolean latin1 = name.chars().allMatch(c -> c < 256);
    return MAP_ENTRY_AND_STRING_BYTES + name.length() * (latin1 ? 1 : 2);
  }
}
