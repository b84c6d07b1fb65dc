package io.forerun.model.auto;

/**
 * Nominates, and votes for, what lies near the session's path. These candidates need never have
 * followed the latest resource, so they carry the model through new and temporary resources.
 */
final class NeighbourVotes {
  private static final Signal[] FOLLOWS = {
    Signal.FOLLOWS_1, Signal.FOLLOWS_2, Signal.FOLLOWS_3, Signal.FOLLOWS_4
  };

  /** A follower with less than this share gets a vote only if it is a candidate anyway. */
  private static final float MIN_SHARE = 0.25f;

  private NeighbourVotes() {}

  static void cast(Ballot ballot, Trail trail, Memory memory) {
    int familiarity = Scales.octave(memory.usage.accesses(trail.resource(0)) / 2, 4);
    for (int age = 0; age < Roles.RETURNS; age++) {
      ballot.assignRole(ballot.nominate(trail.resource(age), memory.usage), Roles.RETURN + age);
    }
    castEchoes(ballot, trail, memory, familiarity);
    int passedOver = ballot.nominate(trail.passedOver(), memory.usage);
    if (passedOver != Ballot.ABSENT) {
      int age = Scales.octave(trail.passedOverAge(), 6);
      ballot.cast(passedOver, Vote.of(Signal.PASSED_OVER, age * 4 + familiarity, Vote.PLAIN));
    }
    castStream(ballot, memory);
    for (int gap = 0; gap < Followers.REACH; gap++) {
      Profile earlier = memory.profile(trail.resource(gap));
      if (earlier != null) {
        castFollowers(ballot, earlier.followers, gap, memory);
      }
    }
  }

  /** Where patterns interleave, the next access goes on from an earlier resource. */
  private static void castEchoes(Ballot ballot, Trail trail, Memory memory, int familiarity) {
    for (int age = 1; age <= Trail.ECHOES; age++) {
      int candidate = ballot.nominate(trail.echo(age), memory.usage);
      if (candidate != Ballot.ABSENT) {
        int cameTrue = trail.echo(age) == trail.resource(age - 1) ? 1 : 0;
        int cell = ((age - 1) * 2 + cameTrue) * 4 + familiarity;
        ballot.cast(candidate, Vote.of(Signal.ECHO, cell, Vote.PLAIN));
        ballot.assignRole(candidate, Roles.ECHO + age);
      }
    }
  }

  /** One process reads what another has just written. */
  private static void castStream(Ballot ballot, Memory memory) {
    for (int age = 0; age < Memory.LATEST; age++) {
      int newcomer = memory.newcomer(age);
      if (memory.usage.knows(newcomer) && memory.usage.isNewcomer(newcomer)) {
        int candidate = ballot.nominate(newcomer, memory.usage);
        int earlierAccesses = memory.usage.accesses(newcomer) - 1;
        ballot.cast(candidate, Vote.of(Signal.NEWCOMER, age * 2 + earlierAccesses, Vote.PLAIN));
        ballot.assignRole(candidate, Roles.NEWCOMER + earlierAccesses);
      }
      ballot.assignRole(ballot.nominate(memory.latest(age), memory.usage), Roles.ELSEWHERE);
    }
  }

  private static void castFollowers(Ballot ballot, Followers followers, int gap, Memory memory) {
    int evidence = (Scales.octave(followers.visits() / 2, 7) + 1) / 2;
    float perCount = 1f / Math.max(1, followers.visits());
    for (int i = 0; i < followers.size(); i++) {
      int count = followers.count(i);
      int resource = followers.resource(i);
      int c =
          count * perCount >= MIN_SHARE
              ? ballot.nominate(resource, memory.usage)
              : ballot.find(resource);
      if (c != Ballot.ABSENT) {
        int atThisGap = followers.count(i, gap);
        int cell =
            (evidence * 5 + level(atThisGap, perCount)) * 5 + level(count - atThisGap, perCount);
        ballot.cast(c, Vote.of(FOLLOWS[gap], cell, Vote.PLAIN));
      }
    }
  }

  private static int level(int count, float perCount) {
    return Math.min(count, 1) * (4 - Scales.rarity(count * perCount, 8) / 2);
  }
}
