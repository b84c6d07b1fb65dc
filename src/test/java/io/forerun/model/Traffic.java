package io.forerun.model;

import java.util.Random;

/** Seeded accesses by a few sessions: mostly habits, some noise, and a few popular resources. */
final class Traffic {
  static final int SESSIONS = 4;

  record Access(int session, int slot, int program, long pauseMicros) {}

  private final Random random;
  private final int resources;
  private final int[] latest = new int[SESSIONS];

  Traffic(long seed, int resources) {
    this.random = new Random(seed);
    this.resources = resources;
  }

  Access next() {
    int session = random.nextInt(SESSIONS);
    int choice = random.nextInt(20);
    if (choice < 14) {
      latest[session] = (latest[session] + 1) % resources;
    } else if (choice < 16) {
      latest[session] = (latest[session] * 7 + session) % resources;
    } else {
      latest[session] = random.nextInt(choice < 19 ? Math.min(5, resources) : resources);
    }
    int program = random.nextInt(10) == 0 ? random.nextInt(5) - 2 : session % 2;
    return new Access(session, latest[session], program, 1L << random.nextInt(30));
  }
}
