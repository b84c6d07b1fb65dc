package io.forerun.model.auto;

import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import java.util.Arrays;

/**
 * What a stream has learned about the worth of votes. A vote is worth, in bits of odds,
 *
 * <pre>(1 + gain) * prior + correction + (slope + trust) * strength</pre>
 *
 * The {@link Prior} and the correction belong to the vote's cell. Gain and slope belong to its
 * signal and the mood; they are few, so they learn fast. {@link Trust} belongs to the resource.
 */
final class Weights {
  /** A mood is a regime, and whether the latest access was a surprise. */
  private static final int MOODS = 2 * Regime.COUNT;

  private static final float CORRECTION_RATE = 0.15f;
  private static final float GAIN_RATE = 0.1f;
  private static final float SLOPE_RATE = 0.3f;

  final float[] prior;
  final Parameters corrections = new Parameters(Signal.CELLS, CORRECTION_RATE);
  final Calibrator calibrator = new Calibrator();
  private final Parameters[] gains = new Parameters[MOODS];
  private final Parameters[] slopes = new Parameters[MOODS];

  Weights(float[] prior) {
    this.prior = prior;
    Arrays.setAll(gains, unused -> new Parameters(Signal.COUNT, GAIN_RATE));
    Arrays.setAll(slopes, unused -> new Parameters(Signal.COUNT, SLOPE_RATE));
  }

  static int mood(Regime regime, boolean afterSurprise) {
    return 2 * regime.index + (afterSurprise ? 1 : 0);
  }

  Parameters gains(int mood) {
    return gains[mood];
  }

  Parameters slopes(int mood) {
    return slopes[mood];
  }

  /** Leaves out the prior, which all streams share. */
  int bytes() {
    int bytes = 144 + corrections.bytes() + calibrator.bytes();
    for (int mood = 0; mood < MOODS; mood++) {
      bytes += gains[mood].bytes() + slopes[mood].bytes();
    }
    return bytes;
  }

  void save(StateWriter out) {
    calibrator.save(out);
    corrections.save(out);
    for (int mood = 0; mood < MOODS; mood++) {
      gains[mood].save(out);
      slopes[mood].save(out);
    }
  }

  void load(StateReader in) {
    calibrator.load(in);
    corrections.load(in);
    for (int mood = 0; mood < MOODS; mood++) {
      gains[mood].load(in);
      slopes[mood].load(in);
    }
  }
}
