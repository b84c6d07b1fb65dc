package io.forerun.evaluation.report;

import io.forerun.evaluation.cache.CacheFindings;
import io.forerun.evaluation.cache.CacheFindings.AtSize;
import io.forerun.evaluation.cache.CacheFindings.Run;
import io.forerun.evaluation.cache.Outcome;
import io.forerun.evaluation.cache.Outcome.Tally;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The {@code cache} object of the JSON. Bytes and times are null if the trace has none. */
record CacheJson(CacheFindings cache) {

  void write(Json json) {
    json.put("unit", cache.plan().unit().name().toLowerCase(Locale.ROOT));
    json.put("accesses", cache.accesses());
    json.put("depth", cache.plan().depth());
    json.put("training", cache.plan().training());
    json.objects("sizes", cache.sizes(), this::size);
  }

  private void size(Json json, AtSize size) {
    json.put("size", size.size());
    json.object("lru", size.lru(), this::hits);
    json.object("belady", size, (out, same) -> out.put("hitRate", size.beladyHitRate()));
    json.object("best", cache.best(size).orElse(null), (out, best) -> run(out, best, size));
    json.objects("models", size.runs(), (out, run) -> run(out, run, size));
  }

  private void hits(Json json, Outcome outcome) {
    json.put("hitRate", outcome.hitRate());
    json.object("misses", outcome.misses(), this::tally);
    boolean timed = !cache.plan().fetchCost().isFree();
    json.put("waitedSeconds", timed ? seconds(outcome.waitedMicros()) : null);
  }

  private void run(Json json, Run run, AtSize size) {
    Outcome outcome = run.outcome();

    json.put("model", run.model());
    json.put("threshold", run.threshold());
    hits(json, outcome);
    json.object("used", outcome.used(), this::tally);
    json.object("late", outcome.late(), this::tally);
    json.object("wasted", outcome.wasted(), this::tally);
    json.put("leadEvents", outcome.leadEvents());
    json.put("leadSeconds", seconds(outcome.leadMicros()));
    json.put("lruSizeToMatch", run.lruSizeToMatch());
    json.put("lruFactorToMatch", size.lruFactorToMatch(run));
  }

  private void tally(Json json, Tally tally) {
    json.put("count", tally.count());
    json.put("bytes", cache.hasSizes() ? tally.bytes() : null);
  }

  private @Nullable Double seconds(@Nullable Long micros) {
    return micros == null || !cache.hasTimes() ? null : micros / 1e6;
  }
}
