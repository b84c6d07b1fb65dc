package io.forerun.evaluation.cache;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import java.util.function.IntConsumer;

/** Drops the least recently used until the weights fit. What could never fit is not kept. */
final class Lru {
  private static final long ABSENT = 0;

  private final Int2LongLinkedOpenHashMap weights = new Int2LongLinkedOpenHashMap();
  private final long capacity;
  private final IntConsumer onEviction;
  private long used;

  Lru(long capacity, IntConsumer onEviction) {
    this.capacity = capacity;
    this.onEviction = onEviction;
  }

  boolean contains(int resource) {
    return weights.containsKey(resource);
  }

  /** Makes the resource the most recently used, and returns whether it was there already. */
  boolean use(int resource, long weight) {
    if (weight > capacity) {
      long old = weights.remove(resource);
      used -= old;
      return old != ABSENT;
    }
    long old = weights.putAndMoveToLast(resource, weight);
    used += weight - old;
    while (used > capacity) {
      onEviction.accept(weights.firstIntKey());
      used -= weights.removeFirstLong();
    }
    return old != ABSENT;
  }
}
