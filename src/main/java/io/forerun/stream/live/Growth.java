package io.forerun.stream.live;

import io.forerun.event.Event;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The most heap that a batch could add to a stream, which is what it adds if all names are new. */
final class Growth {
  private static final int BYTES_PER_NAME = 350;
  private static final int BYTES_PER_RESOURCE_AND_MODEL = 200;
  private static final int BYTES_PER_SESSION_AND_MODEL = 120;
  private static final int BYTES_PER_EVENT_AND_MODEL = 30;
  // A smaller batch reserves too little for its repeats to matter.
  private static final int WORTH_FINDING_REPEATS = 2_000;

  private Growth() {}

  static long atMost(List<Event> events, int models) {
    long programs = events.stream().mapToLong(event -> event.program().length()).max().orElse(0);
    return (long) events.size() * BYTES_PER_EVENT_AND_MODEL * models
        + ofNames(events, Event::resource, (long) BYTES_PER_RESOURCE_AND_MODEL * models)
        + ofNames(
            events, Event::session, (long) BYTES_PER_SESSION_AND_MODEL * models + 2 * programs);
  }

  private static long ofNames(List<Event> events, Function<Event, String> name, long bytesEach) {
    Collection<String> names =
        events.size() < WORTH_FINDING_REPEATS
            ? events.stream().map(name).toList()
            : events.stream().map(name).collect(Collectors.toSet());
    return names.stream().mapToLong(text -> BYTES_PER_NAME + bytesEach + 2L * text.length()).sum();
  }
}
