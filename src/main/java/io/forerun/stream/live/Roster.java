package io.forerun.stream.live;

import io.forerun.stream.Capacity;
import io.forerun.stream.DamagedStateException;
import io.forerun.stream.Entry;
import io.forerun.stream.StreamState;
import java.lang.System.Logger.Level;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The streams that this process has open, and those that it could not read. */
final class Roster {
  private static final System.Logger LOG = System.getLogger(Roster.class.getName());

  private record Unreadable(Lease lease, Refusal refusal) {}

  private final Storage storage;
  private final Capacity capacity;
  private final Map<String, LiveStream> open = new ConcurrentHashMap<>();
  private final Map<String, Unreadable> unreadable = new ConcurrentHashMap<>();
  private final Lock[] opening = Stream.generate(ReentrantLock::new).limit(64).toArray(Lock[]::new);

  Roster(Storage storage, Capacity capacity) {
    this.storage = storage;
    this.capacity = capacity;
  }

  /** Returns a live view. */
  Collection<LiveStream> streams() {
    return open.values();
  }

  SortedMap<String, String> problems() {
    SortedMap<String, String> problems = new TreeMap<>();
    unreadable.forEach((name, it) -> problems.put(name, String.valueOf(it.refusal().getMessage())));
    return problems;
  }

  /** Returns null for a stream that is not open, and refuses one that is unreadable. */
  @Nullable LiveStream find(String name) {
    LiveStream stream = open.get(name);
    Unreadable damaged = stream == null ? unreadable.get(name) : null;
    if (damaged != null) {
      throw damaged.refusal();
    }
    return stream;
  }

  /** Claims and loads a stream unless it is open, and creates it if it is new. */
  LiveStream open(String name) {
    Lock lock = opening[Math.floorMod(name.hashCode(), opening.length)];
    Locks.acquire(lock, "Stream '" + name + "' is being opened.");
    try {
      LiveStream stream = find(name);
      if (stream == null) {
        stream = load(storage.catalog().claim(name));
        recordDefaults(stream);
        open.put(name, stream);
      }
      return stream;
    } finally {
      lock.unlock();
    }
  }

  void delete(String name) {
    Unreadable damaged = unreadable.get(name);
    if (damaged != null) {
      storage.catalog().delete(damaged.lease());
      unreadable.remove(name, damaged);
      return;
    }
    LiveStream stream = open.get(name);
    if (stream == null) {
      throw Refusal.unknown(name);
    }
    storage.catalog().delete(stream.lease());
    drop(stream);
  }

  void drop(LiveStream stream) {
    open.remove(stream.name(), stream);
  }

  void drop(Predicate<String> names) {
    open.keySet().removeIf(names);
    unreadable.keySet().removeIf(names);
  }

  private LiveStream load(Lease lease) {
    try {
      return new LiveStream(lease, storage);
    } catch (RuntimeException e) {
      if (e instanceof Refusal refusal && refusal.reason() != Refusal.Reason.BROKEN) {
        throw refusal;
      }
      String finding = e instanceof DamagedStateException ? e.getMessage() : "reading it gave " + e;
      String message =
          "Stream '%s' cannot be opened: %s. It is left as it is; restore a backup, or delete it.";
      Refusal refusal = Refusal.broken(message.formatted(lease.name(), finding), e);
      LOG.log(Level.ERROR, refusal.getMessage());
      unreadable.put(lease.name(), new Unreadable(lease, refusal));
      throw refusal;
    }
  }

  /** A replay must not depend on the defaults or the limits of the process that runs it. */
  private void recordDefaults(LiveStream stream) {
    Entry resize = new Entry.Resize(capacity);
    if (stream.isNew()) {
      stream.submit(new Entry.Configure(stream.settings()), resize);
    } else if (!stream.ask(StreamState::capacity).equals(capacity)) {
      stream.submit(resize);
    }
  }
}
