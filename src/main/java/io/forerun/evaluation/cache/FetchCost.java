package io.forerun.evaluation.cache;

/**
 * How long the device behind a cache takes for one resource.
 *
 * @param micros for each fetch, whatever its size
 * @param bytesPerSecond 0 if size does not matter
 */
public record FetchCost(long micros, long bytesPerSecond) {
  public static final FetchCost FREE = new FetchCost(0, 0);

  public boolean isFree() {
    return micros == 0 && bytesPerSecond == 0;
  }

  long microsFor(long bytes) {
    return micros + (bytesPerSecond == 0 ? 0 : Math.round(1e6 * (double) bytes / bytesPerSecond));
  }
}
