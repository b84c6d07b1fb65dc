package io.forerun.bench.models;

import io.forerun.event.Event;
import io.forerun.stream.Settings;
import io.forerun.stream.StreamState;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The cost of a whole stream with the default models and very many resources. A hundred sessions
 * each go on to the next resource nine times in ten, and else jump anywhere. No resource is more
 * popular than another, which is the worst case for the processor's caches.
 */
record Scale(int resources, double microsPerEvent, double heapMegabytes) {
  private static final int SESSIONS = 100;
  private static final int ACCESSES_BEFORE_TIMING = 3;
  private static final int TIMED_EVENTS = 500_000;
  private static final int BATCH = 10_000;

  static Scale measure(int resources) {
    long heapBefore = usedHeap();
    StreamState stream = new StreamState(Settings.defaults());
    for (int resource = 0; resource < resources; resource++) {
      stream.learn(access(resource, 0));
    }
    Walk walk = new Walk(resources);
    walk.teach(stream, (ACCESSES_BEFORE_TIMING - 1) * resources);
    long nanos = walk.teach(stream, TIMED_EVENTS);
    long heap = usedHeap() - heapBefore;
    return new Scale(stream.totals().resources(), nanos / 1e3 / TIMED_EVENTS, heap / 1e6);
  }

  private static Event access(int resource, int session) {
    return Event.of("/data/" + resource / 1000 + "/item-" + resource, "s" + session);
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static final class Walk {
    private final SplittableRandom random = new SplittableRandom(1);
    private final int resources;
    private final int[] places;

    Walk(int resources) {
      this.resources = resources;
      this.places = random.ints(SESSIONS, 0, resources).toArray();
    }

    /** Returns the nanoseconds that the stream took, without those for making the events. */
    long teach(StreamState stream, int events) {
      long nanos = 0;
      for (int done = 0; done < events; done += BATCH) {
        List<Event> batch = Stream.generate(this::next).limit(BATCH).toList();
        long start = System.nanoTime();
        batch.forEach(stream::learn);
        nanos += System.nanoTime() - start;
      }
      return nanos;
    }

    private Event next() {
      int session = random.nextInt(SESSIONS);
      boolean jump = random.nextInt(10) == 0;
      places[session] = jump ? random.nextInt(resources) : (places[session] + 1) % resources;
      return access(places[session], session);
    }
  }
}
