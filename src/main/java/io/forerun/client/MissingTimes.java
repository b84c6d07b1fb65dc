package io.forerun.client;

import io.forerun.event.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a time to imported events that have none. The service would take the time of arrival, and
 * so see pauses that are not in the file. A time that equals the session's last shows no pause,
 * just as no time does in an evaluation.
 */
final class MissingTimes {
  private static final int GENERATION = 100_000;

  private Map<String, Long> recent = new HashMap<>();
  private Map<String, Long> older = new HashMap<>();
  private long latest = Event.toMicros(Instant.now());

  List<Event> fill(List<Event> batch) {
    Map<String, Long> firstInBatch = new HashMap<>();
    batch.stream()
        .filter(Event::hasTime)
        .forEach(e -> firstInBatch.putIfAbsent(e.session(), e.time()));
    List<Event> filled = new ArrayList<>();
    for (Event event : batch) {
      String session = event.session();
      long time =
          event.hasTime()
              ? event.time()
              : recent.getOrDefault(
                  session, older.getOrDefault(session, firstInBatch.getOrDefault(session, latest)));
      filled.add(event.hasTime() ? event : event.withTime(time));
      recent.put(session, time);
      latest = time;
    }
    if (recent.size() >= GENERATION) {
      older = recent;
      recent = new HashMap<>();
    }
    return filled;
  }
}
