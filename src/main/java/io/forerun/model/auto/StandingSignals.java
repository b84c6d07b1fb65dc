package io.forerun.model.auto;

import java.util.Objects;

/** Votes on every candidate by its own standing: how recent and popular it is, and its role. */
final class StandingSignals {
  private final int[] distances = new int[Ballot.CAPACITY];

  void vote(Ballot ballot, Profile latest, Trail trail, Memory memory) {
    for (int c = 1; c < ballot.size; c++) {
      ballot.visited[c] = trail.visited.contains(ballot.resources[c]);
      distances[c] = ballot.visited[c] ? 7 : 0;
    }
    for (int age = (int) Math.min(trail.length(), 16) - 1; age >= 0; age--) {
      int c = ballot.find(trail.resource(age));
      if (c != Ballot.ABSENT) {
        distances[c] = 1 + (age < 3 ? age : Scales.octave(age, 5) + 1);
      }
    }
    ballot.cast(ballot.find(latest.lastSuccessor), Roles.ECHO);
    long now = memory.now();
    for (int c = 1; c < ballot.size; c++) {
      Profile profile = Objects.requireNonNull(memory.profile(ballot.resources[c]));
      int direct = ballot.isSuccessor(c) ? 1 : 0;
      int kind = direct * 2 + (ballot.visited[c] ? 1 : 0);
      int age = Scales.octave(profile.age(now), 16);
      int accesses = Scales.octave(profile.accesses() >> 1, 6);
      ballot.vote(c, Signal.AGE, (direct * 16 + age) * 6 + accesses);
      ballot.vote(c, Signal.HEAT, direct * 16 + Scales.clamp(2 * profile.heat(now) + 7, 16));
      ballot.vote(c, Signal.WARMTH, direct * 16 + Scales.clamp(1.3f * profile.warmth(now) + 4, 16));
      int revisits = Scales.clamp(6 * (float) Math.sqrt(profile.revisitRate()), 6);
      ballot.vote(c, Signal.REVISIT, distances[c] * 6 + revisits);
      int sameProgram = profile.lastProgram() == trail.program() ? 1 : 0;
      ballot.vote(c, Signal.ROLE, (kind * 2 + sameProgram) * Roles.COUNT + ballot.roles[c]);
      ballot.vote(c, Signal.PAUSE, trail.pause() * 4 + kind);
      voteRoles(ballot, c, latest, trail);
    }
    voteRoles(ballot, 0, latest, trail);
    ballot.vote(0, Signal.SURPRISES, trail.surprises() & 63);
  }

  private static void voteRoles(Ballot ballot, int c, Profile latest, Trail trail) {
    int role = ballot.roles[c];
    int kind = c == 0 ? 3 : role == Roles.OTHER ? 1 : role == Roles.ECHO ? 2 : 0;
    int here = Roles.pattern(latest.roles, role);
    if (here != 0) {
      ballot.vote(c, Signal.ROLES_HERE, kind * Roles.PATTERNS + here);
    }
    int lately = Roles.pattern(trail.roles(), role);
    if (lately != 0) {
      ballot.vote(c, Signal.ROLES_IN_SESSION, kind * Roles.PATTERNS + lately);
    }
  }
}
