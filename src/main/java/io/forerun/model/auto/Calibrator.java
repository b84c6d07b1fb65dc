package io.forerun.model.auto;

import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;

/**
 * The last stage, which corrects what bias is left in the first prediction's probability. For each
 * range of probabilities it learns a shift of the odds. Glimpses have ranges of their own.
 */
final class Calibrator {
  private static final int RANGES = 16;
  private static final float RATE = 0.4f;
  private static final float MIN_VARIANCE = 0.001f;

  private final Parameters shifts = new Parameters(2 * RANGES, RATE);

  float correct(float probability, Regime regime) {
    float raised = probability * Scales.exp2(shifts.get(range(probability, regime)));
    return raised / (raised + (1 - probability));
  }

  void learn(Ranking ranking, Regime regime, int outcome) {
    if (ranking.size() > 0) {
      float stated = ranking.probability(0);
      float error = (ranking.candidate(0) == outcome ? 1 : 0) - stated;
      // Errors near certainty are tiny, yet they add up in a long look ahead.
      float spread = (float) Math.sqrt(stated * (1 - stated) + MIN_VARIANCE);
      shifts.step(range(ranking.uncalibrated(0), regime), error / (2 * spread));
    }
  }

  int bytes() {
    return 16 + shifts.bytes();
  }

  void save(StateWriter out) {
    shifts.save(out);
  }

  void load(StateReader in) {
    shifts.load(in);
  }

  /** Tenths up to 0.9, and then ever finer. */
  private static int range(float probability, Regime regime) {
    int range =
        probability < 0.9f
            ? (int) (10 * probability)
            : 9 + Scales.rarity(10 * (1 - probability), 14) / 2;
    return regime == Regime.GLIMPSE ? RANGES + range : range;
  }
}
