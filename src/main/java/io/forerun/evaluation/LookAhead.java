package io.forerun.evaluation;

import io.forerun.model.Cursor;
import io.forerun.model.Predictions;
import io.forerun.stream.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures how many of a session's next 8 accesses are among the 8 resources of an answer of depth
 * 8. Where a session ends sooner, only the accesses that came are counted, and the share is scaled.
 *
 * <p>Such an answer costs many times what an event does. So, unless it must be exact, a long trace
 * is sampled ever more thinly, and each answer is weighted by the events that it stands for.
 */
final class LookAhead {
  private static final int DEPTH = 8;
  private static final int EVENTS_PER_DOUBLING = 2_048;
  private static final int THINNEST_SAMPLE = 32;

  // Weak keys, so that the answers of a session go when the stream forgets it.
  private final Map<Session, List<Answers>> waiting = new WeakHashMap<>();
  private final SplittableRandom sampler = new SplittableRandom(1);
  private final Predictions found = new Predictions();
  private final boolean exact;
  private final long[] named;
  private long accesses;
  private long events;

  /** What each model answered at one moment. */
  private static final class Answers {
    final int[][] ofModel;
    final int weight;
    int remaining = DEPTH;

    Answers(int[][] ofModel, int weight) {
      this.ofModel = ofModel;
      this.weight = weight;
    }
  }

  LookAhead(int models, boolean exact) {
    this.named = new long[models];
    this.exact = exact;
  }

  /** Scores the session's earlier answers on an access, which the cursors have just learned. */
  void record(Session session, boolean first, int resource, Cursor[] cursors) {
    List<Answers> earlier = waiting.get(session);
    if (earlier != null) {
      earlier.removeIf(answers -> first || scoreAndExpire(answers, resource));
      if (earlier.isEmpty()) {
        waiting.remove(session);
      }
    }
    long doublings = Long.highestOneBit(Math.max(1, events++ / EVENTS_PER_DOUBLING));
    int weight = exact ? 1 : (int) Math.min(THINNEST_SAMPLE, doublings);
    if (sampler.nextInt(weight) == 0) {
      int[][] ofModel = new int[cursors.length][];
      for (int model = 0; model < cursors.length; model++) {
        ofModel[model] = ask(cursors[model]);
      }
      waiting.computeIfAbsent(session, s -> new ArrayList<>()).add(new Answers(ofModel, weight));
    }
  }

  @Nullable Double named(int model) {
    return Findings.ratio(DEPTH * named[model], accesses);
  }

  private int[] ask(Cursor cursor) {
    found.clear();
    cursor.lookAhead(DEPTH, found);
    found.keepLikeliest(DEPTH);
    return IntStream.range(0, found.size()).map(found::resource).toArray();
  }

  private boolean scoreAndExpire(Answers answers, int actual) {
    accesses += answers.weight;
    for (int model = 0; model < named.length; model++) {
      for (int resource : answers.ofModel[model]) {
        named[model] += resource == actual ? answers.weight : 0;
      }
    }
    return --answers.remaining == 0;
  }
}
