package io.forerun.evaluation.cache;

import io.forerun.Failure;
import io.forerun.evaluation.cache.CacheFindings.AtSize;
import io.forerun.evaluation.cache.CacheFindings.Run;
import io.forerun.evaluation.cache.Step.Candidate;
import io.forerun.event.Event;
import io.forerun.model.Cursor;
import io.forerun.model.ModelSpec;
import io.forerun.model.Predictions;
import io.forerun.stream.Resource;
import io.forerun.stream.StreamState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Feeds every access, and what each model predicts for its session, to caches that all share. */
public final class CacheSimulation {
  // Keeps sums of sizes from overflowing when a log holds an absurd one.
  private static final long LARGEST_RESOURCE = 1L << 42;

  private final CachePlan plan;
  private final TraceShape shape;
  private final List<ModelSpec> models;
  private final List<Long> sizes;
  private final long training;
  private final Demand demand;
  private final CacheGrid plain;
  private final List<CacheGrid> prefetching;
  private final Predictions predicted = new Predictions();
  private long accesses;
  private long firstTime = Event.NO_TIME;
  private long micros;

  /** Throws {@link Failure} if the plan needs something that the trace does not have. */
  public CacheSimulation(CachePlan plan, TraceShape shape, List<ModelSpec> models) {
    check(plan, shape);
    this.plan = plan;
    this.shape = shape;
    this.models = models;
    this.sizes = plan.sizes().isEmpty() ? shape.suitableEntries() : plan.sizes();
    this.training =
        Math.min(shape.events() - 1, Math.round(plan.training() * (double) shape.events()));
    this.demand = new Demand(plan.unit(), (int) shape.events(), training);
    this.plain = new CacheGrid(plan, sizes, List.of(1.0));
    this.prefetching =
        models.stream().map(model -> new CacheGrid(plan, sizes, plan.thresholds())).toList();
  }

  /** Takes an access that the stream has just learned, with its session's cursor in each model. */
  public void access(Event event, Resource resource, Cursor[] cursors, StreamState stream) {
    if (event.hasTime()) {
      firstTime = firstTime == Event.NO_TIME ? event.time() : firstTime;
      micros = Math.max(micros, event.time() - firstTime);
    }
    int id = resource.id();
    long bytes = bytesOf(resource);
    boolean measured = accesses++ >= training;
    boolean nextIsMeasured = accesses >= training && accesses < shape.events();
    demand.add(id, bytes);
    plain.take(new Step(id, bytes, micros, measured, List.of()));
    for (int model = 0; model < cursors.length; model++) {
      List<Candidate> candidates = nextIsMeasured ? candidates(cursors[model], stream) : List.of();
      prefetching.get(model).take(new Step(id, bytes, micros, measured, candidates));
    }
  }

  public CacheFindings finish() {
    LruCurve curve = new LruCurve(demand);
    List<AtSize> results = IntStream.range(0, sizes.size()).mapToObj(i -> at(i, curve)).toList();
    return new CacheFindings(
        plan, accesses - training, shape.hasSizes(), shape.hasTimes(), results);
  }

  private AtSize at(int sizeIndex, LruCurve curve) {
    long size = sizes.get(sizeIndex);
    List<Run> runs = new ArrayList<>();
    for (int model = 0; model < models.size(); model++) {
      for (int i = 0; i < plan.thresholds().size(); i++) {
        Outcome outcome = prefetching.get(model).outcome(sizeIndex, i);
        long match = curve.sizeFor(outcome.hits(), size);
        runs.add(new Run(models.get(model).toString(), plan.thresholds().get(i), outcome, match));
      }
    }
    double belady = (double) demand.beladyHits(size) / (double) (accesses - training);
    return new AtSize(size, plain.outcome(sizeIndex, 0), belady, runs);
  }

  private List<Candidate> candidates(Cursor cursor, StreamState stream) {
    predicted.clear();
    if (plan.depth() == 1) {
      cursor.predict(predicted);
    } else {
      cursor.lookAhead(plan.depth(), predicted);
      predicted.keepLikeliest(plan.limit());
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < Math.min(predicted.size(), plan.limit()); i++) {
      if (predicted.probability(i) >= plan.thresholds().get(0)) {
        Resource resource = stream.resource(predicted.resource(i));
        candidates.add(new Candidate(resource.id(), bytesOf(resource), predicted.probability(i)));
      }
    }
    return candidates;
  }

  private long bytesOf(Resource resource) {
    long size = resource.size() == Event.NO_SIZE ? shape.meanSize() : resource.size();
    return Math.max(0, Math.min(size, LARGEST_RESOURCE));
  }

  private static void check(CachePlan plan, TraceShape shape) {
    if (plan.unit() == CachePlan.Unit.BYTES && !shape.hasSizes()) {
      throw new Failure("The trace has no sizes, so a cache can only be measured in entries.");
    }
    if (plan.fetchCost().bytesPerSecond() > 0 && !shape.hasSizes()) {
      throw new Failure("The trace has no sizes, so a bandwidth has nothing to apply to.");
    }
    if (!plan.fetchCost().isFree() && !shape.hasTimes()) {
      throw new Failure("The trace has no times, so nothing shows whether a prefetch is late.");
    }
    if (shape.events() > Demand.MOST_ACCESSES) {
      throw new Failure("A cache simulation takes at most two billion events.");
    }
  }
}
