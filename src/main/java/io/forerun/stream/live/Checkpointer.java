package io.forerun.stream.live;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Takes each stream's checkpoints when they are due, on a thread of its own. */
final class Checkpointer implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Checkpointer.class.getName());
  private static final long ROUND_MILLIS = 100;
  private static final long RETRY_MILLIS = 1_000;
  // Bounds the replay after a crash to a few seconds.
  private static final long LONGEST_BACKLOG = 1_000_000;
  // A checkpoint is copied to memory before it is written, and writers wait for the copying.
  private static final long LARGEST_COPY_BYTES = 200_000_000;

  private final Roster roster;
  private final Duration interval;
  private final long mostChangedBytes;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "forerun-checkpoints");
  private boolean failing;

  Checkpointer(Roster roster, StreamLimits limits) {
    this.roster = roster;
    this.interval = limits.checkpointInterval();
    this.mostChangedBytes = Math.min(LARGEST_COPY_BYTES, limits.memoryBytes() / 10);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Makes a writer that outruns the checkpoints take one itself. */
  void holdBack(LiveStream stream) {
    if (stream.changedBytes() > 2 * mostChangedBytes) {
      stream.checkpoint();
    }
  }

  /** Takes a last checkpoint of every stream. If storage is down, the journal has it all. */
  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join();
      round(true);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (!closing.await(failing ? RETRY_MILLIS : ROUND_MILLIS, TimeUnit.MILLISECONDS)) {
        round(false);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A stream that fails holds up no other, except at shutdown, which must not wait for each. */
  private void round(boolean last) {
    String problem = null;
    for (LiveStream stream : roster.streams()) {
      String own = attend(stream, last);
      problem = problem == null ? own : problem;
      if (problem != null && closing.getCount() == 0) {
        break;
      }
    }
    if (problem != null && !failing) {
      LOG.log(Level.WARNING, problem);
    } else if (problem == null && failing) {
      LOG.log(Level.INFO, "Checkpoints are being written again.");
    }
    failing = problem != null;
  }

  /** Returns what went wrong, if trying again may help. */
  private @Nullable String attend(LiveStream stream, boolean last) {
    String cause;
    try {
      stream.settle();
      if (last || isDue(stream)) {
        stream.checkpoint();
      }
      return null;
    } catch (Refusal refusal) {
      if (refusal.reason() == Refusal.Reason.UNKNOWN) {
        roster.drop(stream);
      }
      if (refusal.reason() != Refusal.Reason.NOT_NOW) {
        return null;
      }
      cause = refusal.getMessage();
    } catch (RuntimeException | OutOfMemoryError e) {
      cause = e.toString();
    }
    return "Stream '%s' cannot be stored for now. %s".formatted(stream.name(), cause);
  }

  private boolean isDue(LiveStream stream) {
    return stream.checkpointAge().compareTo(interval) > 0
        || stream.backlog() > LONGEST_BACKLOG
        || stream.changedBytes() > mostChangedBytes;
  }
}
