package io.forerun.evaluation.cache;

import org.jspecify.annotations.Nullable;

/**
 * How one cache fared on the measured accesses. Every prefetch was used, late or wasted.
 *
 * @param used prefetches that had arrived when they were asked for
 * @param late those still on their way, which count as misses
 * @param wasted those evicted first, or never asked for
 * @param leadEvents the median number of accesses from a prefetch to its use, late ones included
 * @param leadMicros likewise in time
 * @param waitedMicros how long the workload waited for the device
 */
public record Outcome(
    long hits,
    Tally misses,
    Tally used,
    Tally late,
    Tally wasted,
    @Nullable Long leadEvents,
    @Nullable Long leadMicros,
    long waitedMicros) {

  /** A number of fetches and their bytes. */
  public record Tally(long count, long bytes) {
    static final Tally NONE = new Tally(0, 0);

    Tally plus(long moreBytes) {
      return new Tally(count + 1, bytes + moreBytes);
    }
  }

  public double hitRate() {
    return (double) hits / (double) (hits + misses.count());
  }

  public long prefetches() {
    return used.count() + late.count() + wasted.count();
  }
}
