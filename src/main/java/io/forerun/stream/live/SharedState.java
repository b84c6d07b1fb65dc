package io.forerun.stream.live;

import io.forerun.stream.Entry;
import io.forerun.stream.Outcome;
import io.forerun.stream.Settings;
import io.forerun.stream.Snapshots;
import io.forerun.stream.StreamState;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A stream's state between threads, under two locks. A change takes both. A question takes only
 * {@code asking}, since models think in scratch space. A checkpoint or another long look takes only
 * {@code changing}, so it holds up writers and never a question.
 */
final class SharedState {
  private static final System.Logger LOG = System.getLogger(SharedState.class.getName());

  /** What others may want to know without a lock, as of the last change. */
  record Gauges(long position, long entries, long bytes, Settings settings, long changedBytes) {}

  private final String name;
  private final StreamState state;
  private final ReentrantLock changing = new ReentrantLock();
  // Fair, or a steady flow of batches would keep questions out.
  private final ReentrantLock asking = new ReentrantLock(true);
  private long entries;
  private volatile Gauges gauges;
  private volatile @Nullable Refusal breakdown;

  SharedState(String name, StreamState state, long position) {
    this.name = name;
    this.state = state;
    this.gauges = measure(position);
  }

  Gauges gauges() {
    return gauges;
  }

  <T> T ask(Function<StreamState, T> question) {
    // Questions may overtake one another: they are short, and a strict queue costs more than they.
    if (!asking.tryLock()) {
      asking.lock();
    }
    return useAndUnlock(question, asking);
  }

  <T> T scan(Function<StreamState, T> look) {
    changing.lock();
    return useAndUnlock(look, changing);
  }

  /** Waits for the change before. Apart from {@link #apply} so that a writer can keep its turn. */
  void beginChange() {
    changing.lock();
  }

  /** Applies committed entries as one step, and returns what came of the last. */
  Outcome apply(List<Entry> step) {
    asking.lock();
    return useAndUnlock(unused -> applyEach(step), asking);
  }

  void endChange(long position) {
    try {
      gauges = measure(position);
    } finally {
      changing.unlock();
    }
  }

  void requireSound() {
    Refusal problem = breakdown;
    if (problem != null) {
      throw problem;
    }
  }

  private Gauges measure(long position) {
    long changed = Snapshots.changedBytes(state);
    return new Gauges(position, entries, state.bytes(), state.settings(), changed);
  }

  private Outcome applyEach(List<Entry> step) {
    try {
      Outcome last = Outcome.NOTHING;
      for (Entry entry : step) {
        last = entry.applyTo(state);
        entries += entry instanceof Entry.Learn learn ? learn.events().size() : 1;
      }
      return last;
    } catch (RuntimeException | OutOfMemoryError e) {
      // Half a change must reach neither an answer nor a checkpoint.
      String message = "Stream '%s' failed while learning (%s). A restart rebuilds it.";
      Refusal problem = Refusal.broken(message.formatted(name, e), e);
      LOG.log(Level.ERROR, problem.getMessage(), e);
      breakdown = problem;
      throw problem;
    }
  }

  private <T> T useAndUnlock(Function<StreamState, T> use, ReentrantLock held) {
    try {
      requireSound();
      return use.apply(state);
    } finally {
      held.unlock();
    }
  }
}
