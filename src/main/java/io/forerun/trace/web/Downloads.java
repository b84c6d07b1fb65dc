package io.forerun.trace.web;

import io.forerun.event.Event;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.concurrent.TimeUnit;

/** Knows the downloads under way, so that one fetched in many ranges is one access. */
public final class Downloads {
  private static final long PAUSE_MICROS = TimeUnit.MINUTES.toMicros(30);
  private static final int GENERATION = 1 << 16;

  private Long2LongOpenHashMap recent = new Long2LongOpenHashMap();
  private Long2LongOpenHashMap older = new Long2LongOpenHashMap();

  /** Notes a request, and returns whether its visitor asked for the same a short while ago. */
  public boolean isUnderWay(Event event) {
    long key =
        (long) event.session().hashCode() << 32
            | Integer.toUnsignedLong(event.resource().hashCode());
    Long2LongOpenHashMap known = recent.containsKey(key) ? recent : older;
    boolean underWay = known.containsKey(key) && event.time() - known.get(key) < PAUSE_MICROS;
    recent.put(key, event.time());
    if (recent.size() == GENERATION) {
      Long2LongOpenHashMap emptied = older;
      emptied.clear();
      older = recent;
      recent = emptied;
    }
    return underWay;
  }
}
