package io.forerun.evaluation.cache;

import io.forerun.event.Event;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * What a cache simulation must know of a trace before it starts.
 *
 * @param meanSize of the resources that have a size, or {@link Event#NO_SIZE} if none has
 */
public record TraceShape(long events, int resources, long meanSize, boolean hasTimes) {
  /** Works a shape out from the events that it is shown. */
  public static final class Survey implements Consumer<Event> {
    private final Object2LongMap<String> sizes = new Object2LongOpenHashMap<>();
    private long events;
    private boolean hasTimes;

    @Override
    public void accept(Event event) {
      events++;
      hasTimes |= event.hasTime();
      if (event.hasSize() || !sizes.containsKey(event.resource())) {
        sizes.put(event.resource(), event.size());
      }
    }

    public TraceShape shape() {
      double mean = sizes.values().longStream().filter(s -> s >= 0).average().orElse(Event.NO_SIZE);
      return new TraceShape(events, sizes.size(), Math.round(mean), hasTimes);
    }
  }

  boolean hasSizes() {
    return meanSize != Event.NO_SIZE;
  }

  /** Returns the round numbers (2, 5, 10, 20) that hold from a 200th to half of the resources. */
  List<Long> suitableEntries() {
    int all = Math.max(4, resources);
    return LongStream.iterate(1, power -> power < all, power -> 10 * power)
        .flatMap(power -> LongStream.of(2 * power, 5 * power, 10 * power))
        .filter(size -> size > all / 200 && size <= all / 2)
        .boxed()
        .toList();
  }
}
