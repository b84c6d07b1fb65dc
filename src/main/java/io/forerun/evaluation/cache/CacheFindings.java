package io.forerun.evaluation.cache;

import static java.util.Comparator.comparingDouble;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a cache simulation found.
 *
 * @param accesses those that were measured, after the training share
 * @param hasSizes whether the figures in bytes mean anything
 * @param hasTimes likewise for times
 * @param sizes smallest first
 */
public record CacheFindings(
    CachePlan plan, long accesses, boolean hasSizes, boolean hasTimes, List<AtSize> sizes) {

  /** The share of plain LRU's cost that a run must save to be worth the trouble. */
  public static final double LEAST_GAIN = 0.02;

  /** All caches of one capacity. */
  public record AtSize(long size, Outcome lru, double beladyHitRate, List<Run> runs) {
    /** Returns how many times as large plain LRU must be to match the run. */
    public double lruFactorToMatch(Run run) {
      return (double) run.lruSizeToMatch() / (double) size;
    }
  }

  /**
   * An LRU cache that prefetched by one model at one threshold.
   *
   * @param lruSizeToMatch the capacity at which plain LRU has as many hits
   */
  public record Run(String model, double threshold, Outcome outcome, long lruSizeToMatch) {}

  /** Returns the middle size, which summaries are about. */
  public AtSize typical() {
    return sizes.get(sizes.size() / 2);
  }

  /** Returns the run that gains most over plain LRU, if any gains enough. */
  public Optional<Run> best(AtSize size) {
    return size.runs().stream()
        .min(byCost())
        .filter(run -> cost(run.outcome()) < (1 - LEAST_GAIN) * cost(size.lru()));
  }

  /** Orders runs from the best: by time waited where fetches take any, else by misses and waste. */
  public Comparator<Run> byCost() {
    return comparingDouble((Run run) -> cost(run.outcome()))
        .thenComparingLong(run -> run.outcome().wasted().count());
  }

  private double cost(Outcome outcome) {
    return plan.fetchCost().isFree()
        ? (double) outcome.misses().count() + plan.wasteCost() * (double) outcome.wasted().count()
        : (double) outcome.waitedMicros();
  }
}
