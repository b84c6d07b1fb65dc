package io.forerun.evaluation.cache;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds how large plain LRU must be for a number of hits, by bisection over remembered reruns. */
final class LruCurve {
  private static final long UNLIMITED = Long.MAX_VALUE / 2;
  private static final double PRECISION = 1.03;

  private final Demand demand;
  private final NavigableMap<Long, Long> hitsBySize = new TreeMap<>();

  LruCurve(Demand demand) {
    this.demand = demand;
  }

  /**
   * Returns the size, at most 3% too high, or null if no size is enough.
   *
   * @param nearby a size to search from, which is the answer if it has exactly these hits
   */
  @Nullable Long sizeFor(long hits, long nearby) {
    if (hitsAt(nearby) == hits) {
      return nearby;
    }
    if (hitsAt(UNLIMITED) < hits) {
      return null;
    }
    while (true) {
      long enough = smallestKnownWith(hits);
      Long below = hitsBySize.lowerKey(enough);
      long tooSmall = below == null ? 0 : below;
      if (enough <= Math.max((double) tooSmall + 1, PRECISION * (double) tooSmall)) {
        return enough;
      }
      long middle = tooSmall + (enough - tooSmall) / 2;
      hitsAt(enough == UNLIMITED ? Math.min(middle, 2 * tooSmall) : middle);
    }
  }

  private long smallestKnownWith(long hits) {
    return hitsBySize.entrySet().stream()
        .filter(known -> known.getValue() >= hits)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow();
  }

  private long hitsAt(long size) {
    return hitsBySize.computeIfAbsent(size, demand::lruHits);
  }
}
