package io.forerun.cluster;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One partition as this node sees it, and the gate through which requests reach its streams. */
public final class Partition {
  /** An unbroken time as the partition's owner. Streams loaded in one are stale in the next. */
  static final class Tenure {
    final long term;
    volatile long trustedUntilNanos;
    volatile boolean loaded;

    Tenure(long term, long trustedUntilNanos) {
      this.term = term;
      this.trustedUntilNanos = trustedUntilNanos;
    }
  }

  final AtomicBoolean loading = new AtomicBoolean();

  private final int number;
  private final AtomicInteger visitors = new AtomicInteger();
  private volatile @Nullable Tenure present;
  private volatile @Nullable Tenure inMemory;

  Partition(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  /** Returns whether this node answers for it. If so, its streams stay until {@link #leave}. */
  public boolean enter() {
    if (!isServed()) {
      return false;
    }
    visitors.incrementAndGet();
    if (isServed()) {
      return true;
    }
    leave();
    return false;
  }

  public void leave() {
    visitors.decrementAndGet();
  }

  boolean isServed() {
    Tenure tenure = present;
    return tenure != null && tenure.loaded && System.nanoTime() - tenure.trustedUntilNanos < 0;
  }

  void hold(long term, long untilNanos) {
    Tenure tenure = present;
    if (tenure != null && tenure.term == term) {
      tenure.trustedUntilNanos = untilNanos;
    } else {
      present = new Tenure(term, untilNanos);
    }
  }

  void release() {
    present = null;
  }

  /** Returns the tenure to which the streams in memory belong. */
  @Nullable Tenure inMemory() {
    return inMemory;
  }

  /** Returns whether the streams in memory are those of the present tenure, and all of them. */
  boolean isSettled() {
    Tenure tenure = present;
    return tenure == inMemory && (tenure == null || tenure.loaded);
  }

  /** Brings memory in line with the present tenure, unless requests of a former are under way. */
  void settle(Runnable unload, Runnable load) {
    Tenure tenure = present;
    if (tenure != inMemory) {
      if (visitors.get() > 0) {
        return;
      }
      unload.run();
      inMemory = tenure;
    }
    if (tenure != null && !tenure.loaded) {
      load.run();
      tenure.loaded = true;
    }
  }
}
