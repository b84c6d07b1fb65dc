package io.forerun.stream.live;

import io.forerun.stream.Checkpoint;
import io.forerun.stream.StreamState;
import java.util.Optional;

/** Each stream's state as of a position in its journal. Methods throw {@link Refusal}. */
public interface Checkpoints {
  /** Stores the changes and the position, all or nothing, unless the lease is no longer good. */
  void save(Lease stream, long position, Checkpoint changes);

  /** Throws {@link io.forerun.stream.DamagedStateException} if the checkpoint cannot be read. */
  Optional<Restored> load(Lease stream);

  /** A stream that has learned the journal up to and at {@code position}. */
  record Restored(StreamState state, long position) {}
}
