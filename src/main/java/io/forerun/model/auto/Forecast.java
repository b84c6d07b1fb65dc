package io.forerun.model.auto;

import static io.forerun.model.ResourceIds.NONE;

import io.forerun.model.Predictions;

/**
 * One prediction from start to end: gather votes, weigh them, rank the candidates, and learn from
 * what came. It holds nothing between calls, so all models on a thread share one.
 */
final class Forecast {
  static final int MAX_OFFERS = 16;

  private static final ThreadLocal<Forecast> OF_THREAD = ThreadLocal.withInitial(Forecast::new);
  private static final float EXPECTED = 0.4f;
  private static final float MISSED = 0.3f;
  private static final float LEARN_BELOW = 0.997f;
  private static final float ALLOCATE_BELOW = 0.95f;
  private static final float BIAS_RATE = 0.3f;
  private static final float MIN_GUESS = 0.001f;

  final Ballot ballot = new Ballot();
  private final ContextSignals contexts = new ContextSignals();
  private final StandingSignals standing = new StandingSignals();
  private final int[] ranking = new int[MAX_OFFERS + 1];

  static Forecast ofThread() {
    return OF_THREAD.get();
  }

  void make(Trail trail, Memory memory, Weights weights) {
    ballot.clear();
    Profile latest = memory.profile(trail.resource(0));
    if (latest != null) {
      if (contexts.vote(ballot, latest, trail, memory)) {
        ballot.cast(ballot.find(latest.lastSuccessor), Roles.ECHO);
      } else {
        NeighbourSignals.vote(ballot, latest, trail, memory);
        standing.vote(ballot, latest, trail, memory);
      }
      weights.score(ballot, trail, latest.trust);
    }
    ballot.normalize();
  }

  void offer(Predictions out, int most, double reach, int step) {
    float[] probabilities = ballot.scores;
    int ranked = 0;
    for (int c = 1; c < ballot.size; c++) {
      if (probabilities[c] < MIN_GUESS && !ballot.isSuccessor(c)) {
        continue;
      }
      int rank = ranked;
      for (; rank > 0 && probabilities[ranking[rank - 1]] < probabilities[c]; rank--) {
        ranking[rank] = ranking[rank - 1];
      }
      ranking[rank] = c;
      ranked = Math.min(most, ranked + 1);
    }
    for (int rank = 0; rank < ranked; rank++) {
      out.add(ballot.resources[ranking[rank]], reach * probabilities[ranking[rank]], step);
    }
  }

  void teach(int resource, Trail trail, Memory memory, Weights weights) {
    Profile latest = memory.profile(trail.resource(0));
    if (latest != null) {
      int bytes = latest.bytes();
      int outcome = ballot.outcome(resource);
      if (ballot.scores[outcome] < LEARN_BELOW) {
        adjust(latest, outcome, trail, weights);
      }
      int symbol = latest.successors.add(resource, memory.now());
      contexts.learn(latest, symbol, outcome == 0 || ballot.scores[outcome] < ALLOCATE_BELOW);
      latest.lastSuccessor = resource;
      latest.roles = Roles.push(latest.roles, ballot.roles[outcome]);
      memory.changed(latest, latest.bytes() - bytes);
    }
    for (int gap = 0; gap < Followers.REACH; gap++) {
      Profile earlier = memory.profile(trail.resource(gap));
      if (earlier != null) {
        int bytes = earlier.followers.bytes();
        earlier.followers.add(resource, gap);
        memory.changed(earlier, earlier.followers.bytes() - bytes);
      }
    }
  }

  void review(int resource, Trail trail) {
    int outcome = ballot.outcome(resource);
    int favourite = ballot.favourite();
    boolean missed =
        favourite != outcome && ballot.isSuccessor(favourite) && ballot.scores[favourite] > MISSED;
    trail.review(
        ballot.roles[outcome],
        outcome == 0 || ballot.scores[outcome] < EXPECTED,
        missed ? ballot.resources[favourite] : NONE);
  }

  private void adjust(Profile latest, int outcome, Trail trail, Weights weights) {
    if (latest.trust == null
        && latest.accesses() >= Trust.MIN_ACCESSES
        && ballot.scores[outcome] < EXPECTED) {
      latest.trust = new Trust();
    }
    weights.learn(ballot, outcome, trail, latest.trust);
    float rate = BIAS_RATE * (latest.trust == null ? 1 : latest.trust.plasticity());
    for (int c = 1; c <= ballot.successors; c++) {
      latest.successors.nudge(ballot.rows[c], ballot.visited[c], rate * ballot.error(c, outcome));
    }
  }
}
