package io.forerun.client.prefetch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.forerun.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Carries opens to the service and predictions back, on a thread that nothing waits for. It asks
 * only when an open was not foreseen or a part of the last answer is used up, since a look far
 * ahead costs processor time that the command could use.
 */
final class Courier implements Runnable {
  private static final int MOST_QUEUED = 50_000;
  private static final int MOST_IN_BATCH = 1000;
  private static final int ANSWER_PARTS = 4;
  private static final Duration PAUSE = Duration.ofMillis(5);
  private static final Duration LONGEST_DELAY = Duration.ofMillis(500);

  private record Sighting(Open open, Instant time, boolean foreseen) {}

  private static final Sighting END = new Sighting(new Open("", "", 0), Instant.EPOCH, true);

  private final BlockingQueue<Sighting> queue = new LinkedBlockingQueue<>();
  private final List<Event> batch = new ArrayList<>();
  private final Oracle oracle;
  private final Lessons lessons;
  private final Ledger ledger;
  private final int opensPerAnswer;
  private int opensSinceAnswer;
  private boolean surprised;

  Courier(Oracle oracle, Lessons lessons, Ledger ledger, int depth) {
    this.oracle = oracle;
    this.lessons = lessons;
    this.ledger = ledger;
    this.opensPerAnswer = Math.max(1, depth / ANSWER_PARTS);
  }

  /** Never blocks, and returns false if the service is too far behind to take the open. */
  boolean offer(Open open, boolean foreseen) {
    return queue.size() < MOST_QUEUED && queue.add(new Sighting(open, Instant.now(), foreseen));
  }

  /** Lets {@link #run} end once it has delivered what it holds. */
  void finish() {
    queue.add(END);
  }

  @Override
  public void run() {
    oracle.warmUp();
    try {
      while (gather()) {
        deliver(surprised || opensSinceAnswer >= opensPerAnswer);
        Thread.sleep(PAUSE.toMillis());
      }
      deliver(false);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Fills the batch until there is a reason to send it, and returns false at the end. */
  private boolean gather() throws InterruptedException {
    Sighting next = queue.take();
    while (next != null && !next.open().path().isEmpty()) {
      add(next);
      if (batch.size() == MOST_IN_BATCH) {
        return true;
      }
      boolean urgent = surprised || opensSinceAnswer >= opensPerAnswer;
      next = queue.poll(urgent ? 0 : LONGEST_DELAY.toMillis(), MILLISECONDS);
    }
    return next == null;
  }

  private void add(Sighting sighting) {
    Event event = lessons.of(sighting.open(), sighting.time(), sighting.foreseen());
    if (event != null) {
      batch.add(event);
      opensSinceAnswer++;
      surprised |= !sighting.foreseen();
    }
  }

  private void deliver(boolean asking) {
    if (asking) {
      ledger.expect(oracle.teachAndAsk(batch));
      opensSinceAnswer = 0;
      surprised = false;
    } else if (!batch.isEmpty()) {
      oracle.teach(batch);
    }
    batch.clear();
  }
}
