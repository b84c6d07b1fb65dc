package io.forerun.bench.web;

import io.forerun.advice.hints.Hint;
import io.forerun.event.Event;
import io.forerun.stream.Settings;
import io.forerun.stream.StreamState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replays a log from an empty stream, with every visitor's browser following the hints. A prefetch
 * is used only if it is the very next page, within the five minutes that Chromium keeps it.
 */
final class LogReplay {
  private static final long KEPT_MICROS = 5 * 60 * 1_000_000L;
  private static final long VISIT_GAP_MICROS = 30 * 60 * 1_000_000L;
  private static final int BINS = 10;

  /**
   * @param ofViews the share of all page views that were prefetched
   * @param ofClicks the same, of the views that follow another in a visit
   * @param used the share of prefetches that were used
   * @param extraTraffic the wasted bytes over all bytes in the log
   * @param calibrationError of all prefetches' probabilities, against being the next page
   */
  record Result(
      String strategy,
      long pageViews,
      double ofViews,
      double ofClicks,
      double used,
      long wastedBytes,
      double extraTraffic,
      Double calibrationError) {}

  private record View(String page, long time, List<Hint> prefetched) {}

  private final StreamState stream = new StreamState(Settings.of("last-successor"));
  private final Map<String, View> open = new HashMap<>();
  private final double[] statedMinusTrue = new double[BINS];
  private final Strategy strategy;
  private long views;
  private long clicks;
  private long prefetches;
  private long used;
  private long wastedBytes;
  private long allBytes;

  private LogReplay(Strategy strategy) {
    this.strategy = strategy;
  }

  static Result run(List<Event> log, Strategy strategy) {
    LogReplay replay = new LogReplay(strategy);
    log.forEach(replay::learn);
    replay.open.values().forEach(view -> replay.leave(view, "", false));
    return replay.result();
  }

  private void learn(Event event) {
    stream.learn(event);
    allBytes += Math.max(0, event.size());
    if (!stream.resource(event.resource()).isPage()) {
      return;
    }
    View last = open.get(event.session());
    long pause = last == null ? Long.MAX_VALUE : event.time() - last.time();
    boolean sameVisit = pause < VISIT_GAP_MICROS;
    if (sameVisit && last.page().equals(event.resource())) {
      return; // A reload goes on with the same view.
    }
    views++;
    clicks += sameVisit ? 1 : 0;
    if (last != null) {
      leave(last, sameVisit ? event.resource() : "", pause <= KEPT_MICROS);
    }
    List<Hint> hints = strategy.prefetches(event.resource(), stream);
    open.put(event.session(), new View(event.resource(), event.time(), hints));
  }

  private void leave(View view, String nextPage, boolean inTime) {
    for (Hint hint : view.prefetched()) {
      boolean right = hint.resource().equals(nextPage);
      int bin = Math.min(BINS - 1, (int) (hint.probability() * BINS));
      statedMinusTrue[bin] += hint.probability() - (right ? 1 : 0);
      prefetches++;
      if (right && inTime) {
        used++;
      } else {
        wastedBytes += Math.max(0, stream.resource(hint.resource()).size());
      }
    }
  }

  private Result result() {
    double distance = 0;
    for (double difference : statedMinusTrue) {
      distance += Math.abs(difference);
    }
    return new Result(
        strategy.name(),
        views,
        (double) used / views,
        (double) used / clicks,
        (double) used / prefetches,
        wastedBytes,
        (double) wastedBytes / allBytes,
        strategy.statesProbabilities() ? distance / prefetches : null);
  }
}
