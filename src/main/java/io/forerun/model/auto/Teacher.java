package io.forerun.model.auto;

/** Changes a stream's memory and weights by what came after a {@link Forecast}. */
final class Teacher {
  /** Until then the prior serves alone, which keeps a stream that is hardly used small. */
  private static final int FIRST_LESSON = 100;

  /**
   * An outcome that had this probability has nothing to teach the weights, and needs no new
   * context.
   */
  private static final float FORESEEN = 0.99f;

  private static final float BIAS_RATE = 0.3f;

  private final Memory memory;
  private final Weights weights;

  Teacher(Memory memory, Weights weights) {
    this.memory = memory;
    this.weights = weights;
  }

  void teach(Forecast forecast, Trail trail, int resource, int program) {
    Profile latest = memory.profile(trail.resource(0));
    if (latest != null) {
      int bytes = latest.bytes();
      int outcome = forecast.ballot.outcome(resource);
      weights.calibrator.learn(forecast.ranking, forecast.regime, outcome);
      adjustWeights(forecast, latest, outcome);
      if (memory.now() >= FIRST_LESSON) {
        Rehearsal.sometimes(trail, resource, memory, weights);
      }
      countSuccessor(forecast, latest, outcome, resource);
      memory.changed(latest, latest.bytes() - bytes);
      boolean stranger = !forecast.ballot.isSuccessor(outcome) && memory.usage.knows(resource);
      memory.openings.learn(trail, resource, stranger);
    }
    countFollower(trail, resource);
    memory.access(resource, program, trail.visited.contains(resource));
  }

  private void adjustWeights(Forecast forecast, Profile latest, int outcome) {
    Ballot ballot = forecast.ballot;
    Softmax softmax = forecast.softmax;
    float probability = softmax.probability(outcome);
    if (forecast.regime == Regime.RICH && ballot.isSuccessor(outcome)) {
      latest.hedge =
          forecast.hedge.update(latest.hedge, probability, forecast.blend.share(outcome));
    }
    if (probability >= FORESEEN || memory.now() < FIRST_LESSON) {
      return;
    }
    if (latest.trust == null
        && latest.successors.repeats() >= Trust.MIN_REPEATS
        && forecast.isSurprise(outcome)) {
      latest.trust = new Trust();
    }
    softmax.learn(ballot, outcome, weights, forecast.mood, latest.trust, (int) memory.now());
    float rate = BIAS_RATE * (latest.trust == null ? 1 : latest.trust.plasticity());
    for (int c = 1; c <= ballot.successors(); c++) {
      float change = rate * softmax.error(ballot, c, outcome);
      latest.successors.nudge(ballot.row(c), forecast.lineup.isVisited(c), change);
    }
  }

  private void countSuccessor(Forecast forecast, Profile latest, int outcome, int resource) {
    boolean foreseen =
        outcome != Ballot.SOMETHING_ELSE && forecast.softmax.probability(outcome) >= FORESEEN;
    forecast.contexts.learn(latest, latest.successors.add(resource, memory.now()), !foreseen);
    latest.lastSuccessor = resource;
    latest.roles = Roles.push(latest.roles, forecast.ballot.role(outcome));
  }

  private void countFollower(Trail trail, int resource) {
    for (int gap = 0; gap < Followers.REACH; gap++) {
      Profile earlier = memory.profile(trail.resource(gap));
      if (earlier != null) {
        int bytes = earlier.followers.bytes();
        earlier.followers.add(resource, gap);
        memory.changed(earlier, earlier.followers.bytes() - bytes);
      }
    }
  }
}
