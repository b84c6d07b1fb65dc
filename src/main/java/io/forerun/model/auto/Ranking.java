package io.forerun.model.auto;

import java.util.Arrays;

/**
 * The likeliest candidates, in order. An entry is a probability's bits with the candidate in the
 * lowest byte, so entries sort as ints, without a branch for the processor to mispredict.
 */
final class Ranking {
  static final int CAPACITY = 16;

  private static final int CANDIDATE = 0xFF;

  // Rounding must not lift the sum above 1.
  private static final float ROUNDING = 0.99999f;

  private final int[] entries = new int[CAPACITY];
  private int size;
  private float first;
  private float scaleOfOthers;

  void clear() {
    Arrays.fill(entries, 0);
    size = 0;
  }

  void add(int candidate, float probability) {
    int entry =
        (Float.floatToRawIntBits(ROUNDING * probability) & ~CANDIDATE) | (CANDIDATE - candidate);
    if (entry > entries[CAPACITY - 1]) {
      size = Math.min(CAPACITY, size + 1);
      for (int rank = 0; rank < size; rank++) {
        int held = entries[rank];
        entries[rank] = Math.max(held, entry);
        entry = Math.min(held, entry);
      }
    }
  }

  int size() {
    return size;
  }

  int candidate(int rank) {
    return CANDIDATE - (entries[rank] & CANDIDATE);
  }

  /** Sets the first candidate's probability. The others share what is left as before. */
  void calibrate(float probability) {
    first = ROUNDING * probability;
    scaleOfOthers = (1 - first) / (1 - uncalibrated(0));
  }

  float probability(int rank) {
    float scaled = rank == 0 ? first : scaleOfOthers * uncalibrated(rank);
    return scaled < first ? scaled : first;
  }

  float uncalibrated(int rank) {
    return Float.intBitsToFloat(entries[rank] & ~CANDIDATE);
  }
}
