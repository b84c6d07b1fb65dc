package io.forerun.model.auto;

import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns votes into scores, and learns how. */
final class Weights {
  private static final int MOODS = 4;
  private static final float CELL_RATE = 0.1f;
  private static final float GAIN_RATE = 0.1f;
  private static final float SLOPE_RATE = 0.3f;
  private static final float NEGLIGIBLE = 0.002f;

  private final float[] prior;
  private final Parameters cells = new Parameters(Signal.CELLS, CELL_RATE);
  private final Parameters gains = new Parameters(MOODS * Signal.COUNT, GAIN_RATE);
  private final Parameters slopes = new Parameters(MOODS * Signal.COUNT, SLOPE_RATE);
  private final float[] perGain = new float[Signal.COUNT];
  private final float[] perSlope = new float[Signal.COUNT];

  Weights(float[] prior) {
    this.prior = prior;
  }

  void score(Ballot ballot, Trail trail, @Nullable Trust trust) {
    int mood = mood(trail);
    for (int signal = 0; signal < Signal.COUNT; signal++) {
      perGain[signal] = 1 + gains.get(mood + signal);
      perSlope[signal] = slopes.get(mood + signal) + (trust == null ? 0 : trust.slope(signal));
    }
    for (int vote = 0; vote < ballot.votes; vote++) {
      int signal = ballot.signalOf(vote);
      int cell = ballot.cellOf(vote);
      ballot.scores[ballot.candidateOf(vote)] +=
          perGain[signal] * prior[cell]
              + cells.get(cell)
              + perSlope[signal] * ballot.strengthOf(vote);
    }
  }

  void learn(Ballot ballot, int outcome, Trail trail, @Nullable Trust trust) {
    Arrays.fill(perGain, 0);
    Arrays.fill(perSlope, 0);
    for (int vote = 0; vote < ballot.votes; vote++) {
      float error = ballot.error(ballot.candidateOf(vote), outcome);
      int signal = ballot.signalOf(vote);
      int cell = ballot.cellOf(vote);
      if (Math.abs(error) > NEGLIGIBLE) {
        perGain[signal] += error * prior[cell];
        perSlope[signal] += error * ballot.strengthOf(vote);
        cells.step(cell, error);
      }
    }
    int mood = mood(trail);
    for (int signal = 0; signal < Signal.COUNT; signal++) {
      gains.step(mood + signal, perGain[signal]);
      slopes.step(mood + signal, perSlope[signal]);
    }
    if (trust != null) {
      trust.learn(perSlope, ballot.error(outcome, outcome));
    }
  }

  int bytes() {
    return 300 + cells.bytes() + gains.bytes() + slopes.bytes() + 4 * prior.length;
  }

  void save(StateWriter out) {
    cells.save(out);
    gains.save(out);
    slopes.save(out);
  }

  void load(StateReader in) {
    cells.load(in);
    gains.load(in);
    slopes.load(in);
  }

  private static int mood(Trail trail) {
    return (trail.surprises() & (MOODS - 1)) * Signal.COUNT;
  }
}
