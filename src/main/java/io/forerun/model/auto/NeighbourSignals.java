package io.forerun.model.auto;

/** Nominates and votes for what is near the session's path without being a known next step. */
final class NeighbourSignals {
  private static final Signal[] FOLLOWS = {
    Signal.FOLLOWS_1, Signal.FOLLOWS_2, Signal.FOLLOWS_3, Signal.FOLLOWS_4
  };
  private static final float MIN_SHARE = 0.1f;

  private NeighbourSignals() {}

  static void vote(Ballot ballot, Profile latest, Trail trail, Memory memory) {
    int familiarity = Scales.octave(latest.accesses() >> 1, 4);
    for (int age = 0; age < Followers.REACH; age++) {
      Profile earlier = memory.profile(trail.resource(age));
      if (earlier != null) {
        voteFollowers(ballot, earlier.followers, age, memory);
      }
      ballot.cast(ballot.nominate(trail.resource(age), memory), Roles.RETURN + age);
    }
    for (int age = 1; age <= Followers.REACH; age++) {
      int c = ballot.nominate(trail.echo(age), memory);
      if (c != Ballot.ABSENT) {
        int cameTrue = trail.echo(age) == trail.resource(age - 1) ? 1 : 0;
        ballot.vote(c, Signal.ECHO, ((age - 1) * 2 + cameTrue) * 4 + familiarity, 0.5f);
        ballot.cast(c, Roles.ECHO + age);
      }
    }
    int passedOver = ballot.nominate(trail.passedOver(), memory);
    if (passedOver != Ballot.ABSENT) {
      int age = Scales.octave(trail.passedOverAge(), 6);
      ballot.vote(passedOver, Signal.PASSED_OVER, age * 4 + familiarity, 0.5f);
    }
    for (int age = 0; age < Memory.LATEST; age++) {
      Profile newcomer = memory.profile(memory.newcomer(age));
      if (newcomer != null && newcomer.isNewcomer()) {
        int c = ballot.nominate(newcomer.resource, memory);
        ballot.vote(c, Signal.NEWCOMER, age * 4 + newcomer.accesses(), 0.5f);
        ballot.cast(c, Roles.NEWCOMER + newcomer.accesses() - 1);
      }
      ballot.cast(ballot.nominate(memory.latest(age), memory), Roles.ELSEWHERE);
    }
  }

  private static void voteFollowers(Ballot ballot, Followers followers, int gap, Memory memory) {
    int evidence = (Scales.octave(followers.visits() / 2, 7) + 1) / 2;
    float perVisit = 1f / Math.max(1, followers.visits());
    for (int i = 0; i < followers.size(); i++) {
      float share = followers.count(i) * perVisit;
      int resource = followers.resource(i);
      int c = share >= MIN_SHARE ? ballot.nominate(resource, memory) : ballot.find(resource);
      if (c != Ballot.ABSENT) {
        float exact = followers.count(i, gap) * perVisit;
        int cell = (evidence * 5 + level(exact)) * 5 + level(share - exact);
        ballot.vote(c, FOLLOWS[gap], cell, 0.5f);
      }
    }
  }

  private static int level(float share) {
    return share < 0.001f ? 0 : 1 + Scales.clamp(0.8f * Scales.log2(share) + 3.7f, 4);
  }
}
