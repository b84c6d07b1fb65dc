package io.forerun.testing;

import io.forerun.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Made-up traffic with patterns to learn: sessions that walk among a few hundred resources. */
public final class Workload {
  public static final int SESSIONS = 7;

  private static final long START = 1_767_600_000_000_000L;

  private final SplittableRandom random;
  private final int[] places = new int[SESSIONS];
  private long time = START;

  public Workload(long seed) {
    random = new SplittableRandom(seed);
  }

  public List<Event> next(int count) {
    List<Event> events = new ArrayList<>();
    while (events.size() < count) {
      int session = random.nextInt(SESSIONS);
      int place = places[session];
      place = random.nextInt(10) == 0 ? random.nextInt(300) : (7 * place + random.nextInt(2)) % 300;
      places[session] = place;
      time += random.nextInt(500) == 0 ? 3_600_000_000L : random.nextInt(1_000_000);
      events.add(new Event("/r" + place, "s" + session, "p" + session % 3, time, 100L * place));
    }
    return events;
  }
}
