package io.forerun.model.auto;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adds up each candidate's votes, turns the sums into probabilities, and learns from errors. */
final class Softmax {
  /** The gradient is handed out in portions of at least this size; see {@link #learn}. */
  private static final float PORTION = 0.1f;

  private final float[] values = new float[Ballot.CAPACITY];
  private final float[] gains = new float[Signal.COUNT];
  private final float[] slopes = new float[Signal.COUNT];

  /** Gives a direct successor the score that its votes are added to. */
  void start(int successor, float score) {
    values[successor] = score;
  }

  void compute(Ballot ballot, Weights weights, int mood, @Nullable Trust trust) {
    for (int signal = 0; signal < Signal.COUNT; signal++) {
      gains[signal] = 1 + weights.gains(mood).get(signal);
      slopes[signal] = weights.slopes(mood).get(signal) + (trust == null ? 0 : trust.slope(signal));
    }
    float outside = sum(ballot, Ballot.NO_SUCCESSOR, weights);
    float highest = Float.NEGATIVE_INFINITY;
    for (int c = 0; c < ballot.size(); c++) {
      values[c] = (ballot.isSuccessor(c) ? values[c] : outside) + sum(ballot, c, weights);
      highest = values[c] > highest ? values[c] : highest;
    }
    float total = 0;
    for (int c = 0; c < ballot.size(); c++) {
      values[c] = Scales.exp2(values[c] - highest);
      total += values[c];
    }
    float scale = 1 / total;
    outside = 0;
    for (int c = 0; c < ballot.size(); c++) {
      values[c] *= scale;
      outside += ballot.isSuccessor(c) ? 0 : values[c];
    }
    values[Ballot.NO_SUCCESSOR] = outside;
  }

  float probability(int candidate) {
    return values[candidate];
  }

  /** Returns the gradient of the log-likelihood for a candidate's score. */
  float error(Ballot ballot, int candidate, int outcome) {
    boolean came =
        candidate == Ballot.NO_SUCCESSOR ? !ballot.isSuccessor(outcome) : candidate == outcome;
    return (came ? 1 : 0) - values[candidate];
  }

  /**
   * Takes one step of gradient descent. Most candidates have a tiny error. Updating them all is
   * slow, and skipping them all biases the weights upward, so they are sampled systematically:
   * their errors pile up, from a start that {@code seed} sets, and whoever fills a portion takes it
   * all.
   */
  void learn(
      Ballot ballot, int outcome, Weights weights, int mood, @Nullable Trust trust, int seed) {
    // From here on the two arrays hold gradients.
    Arrays.fill(gains, 0);
    Arrays.fill(slopes, 0);
    float pile = PORTION * (Scales.mix(0, seed) >>> 16) * 0x1p-16f;
    for (int c = 0; c < ballot.size(); c++) {
      if (c == outcome || values[c] >= PORTION) {
        step(ballot, c, error(ballot, c, outcome), weights);
      } else {
        pile += values[c];
        if (pile >= PORTION) {
          pile -= PORTION;
          step(ballot, c, -PORTION, weights);
        }
      }
    }
    step(ballot, Ballot.NO_SUCCESSOR, error(ballot, Ballot.NO_SUCCESSOR, outcome), weights);
    weights.gains(mood).step(gains);
    weights.slopes(mood).step(slopes);
    if (trust != null) {
      trust.learn(slopes, 1 - values[outcome]);
    }
  }

  private float sum(Ballot ballot, int candidate, Weights weights) {
    float sum = 0;
    for (int i = 0; i < ballot.voteCount(candidate); i++) {
      int vote = ballot.vote(candidate, i);
      int signal = Vote.signal(vote);
      int cell = Vote.cell(vote);
      sum +=
          gains[signal] * weights.prior[cell]
              + weights.corrections.get(cell)
              + slopes[signal] * Vote.strength(vote);
    }
    return sum;
  }

  private void step(Ballot ballot, int candidate, float error, Weights weights) {
    for (int i = 0; i < ballot.voteCount(candidate); i++) {
      int vote = ballot.vote(candidate, i);
      gains[Vote.signal(vote)] += error * weights.prior[Vote.cell(vote)];
      slopes[Vote.signal(vote)] += error * Vote.strength(vote);
      weights.corrections.step(Vote.cell(vote), error);
    }
  }
}
