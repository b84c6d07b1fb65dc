package io.forerun.model.auto;

import io.forerun.model.Predictions;

/**
 * Looks several accesses ahead by following the likeliest path. The chance of still being on it is
 * a product of probabilities, but paths rejoin: whichever source file a compiler opens, the same
 * header comes next. So the chance is raised to what the {@link Followers} of earlier steps attest.
 */
final class LookAhead {
  private static final int OFFERS_AFTER_FIRST_STEP = 8;
  private static final double MIN_CHANCE = 1e-30;

  private final Memory memory;
  private final Weights weights;
  private final Trail walker;

  /** The chance of being on the path at each of the latest steps, the newest first. */
  private final double[] chances = new double[Followers.REACH];

  LookAhead(Trail trail, Memory memory, Weights weights) {
    this.memory = memory;
    this.weights = weights;
    this.walker = trail.copy();
    chances[0] = 1;
  }

  void walk(int depth, Predictions out) {
    for (int step = 1; step <= depth && chances[0] > MIN_CHANCE; step++) {
      Forecast forecast = Forecast.make(walker, memory, weights);
      Ranking ranking = forecast.ranking;
      if (ranking.size() == 0) {
        return;
      }
      int next = forecast.resource(0);
      double reach = reach(next);
      int offers = step == 1 ? ranking.size() : Math.min(ranking.size(), OFFERS_AFTER_FIRST_STEP);
      for (int rank = 0; rank < offers; rank++) {
        out.add(
            forecast.resource(rank),
            (rank == 0 ? reach : chances[0]) * ranking.probability(rank),
            step);
      }
      System.arraycopy(chances, 0, chances, 1, chances.length - 1);
      chances[0] = reach * ranking.probability(0);
      forecast.review(next, walker);
      walker.advance(next, walker.program(), 0, memory);
    }
  }

  private double reach(int next) {
    double best = chances[0];
    for (int gap = 1; gap < chances.length; gap++) {
      Profile earlier = chances[gap] > best ? memory.profile(walker.resource(gap)) : null;
      if (earlier != null) {
        best = Math.max(best, chances[gap] * earlier.followers.share(next, gap));
      }
    }
    return best;
  }
}
