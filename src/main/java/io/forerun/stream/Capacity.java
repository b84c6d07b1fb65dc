package io.forerun.stream;

import io.forerun.model.ResourceIds;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;

/**
 * How much a stream remembers. Past each number it forgets the least recently used.
 *
 * @param receipts idempotency keys
 * @param sources the sources of events that carry an origin
 */
public record Capacity(int resources, int sessions, int receipts, int sources) {
  public static final int MAX_RESOURCES = ResourceIds.SLOTS - 1;
  public static final Capacity DEFAULT = new Capacity(2_000_000, 100_000, 100_000, 4_096);

  public Capacity {
    if (resources < 1 || sessions < 1 || receipts < 1 || sources < 1) {
      throw new IllegalArgumentException("A stream must be able to hold at least one of each.");
    }
    if (resources > MAX_RESOURCES) {
      throw new IllegalArgumentException("A stream holds at most " + MAX_RESOURCES + " resources.");
    }
  }

  static Capacity load(StateReader in) {
    return new Capacity(in.readInt(), in.readInt(), in.readInt(), in.readInt());
  }

  void save(StateWriter out) {
    out.writeInt(resources);
    out.writeInt(sessions);
    out.writeInt(receipts);
    out.writeInt(sources);
  }
}
