package io.forerun.evaluation.report;

import io.forerun.evaluation.Findings;
import io.forerun.evaluation.Findings.OfModel;
import io.forerun.stream.Metrics;
import io.forerun.stream.Score;
import io.forerun.stream.Totals;

/** Findings for other programs, which rely on the names. */
public final class JsonReport {
  private JsonReport() {}

  public static String of(Findings findings) {
    return Json.indented(json -> write(json, findings));
  }

  static void write(Json json, Findings findings) {
    Totals totals = findings.totals();
    json.put("events", totals.events());
    json.put("resources", totals.resources());
    json.put("sessions", totals.sessions());
    json.put("scored", totals.scored());
    json.put("bound", totals.bound());
    json.put("optimalPairing", findings.optimalPairing());
    json.put("logLossFloor", Score.PROBABILITY_FLOOR);
    json.put("verdict", Verdict.of(findings).text());
    json.objects("models", findings.models(), JsonReport::model);
    if (findings.plan().cache() != null) {
      json.object("cache", findings.cache(), (out, cache) -> new CacheJson(cache).write(out));
    }
  }

  private static void model(Json json, OfModel model) {
    Metrics metrics = model.metrics();
    json.put("model", model.model());
    json.put("scored", metrics.scored());
    json.put("top1", metrics.top1());
    json.put("top3", metrics.top3());
    json.put("noPrediction", metrics.noPrediction());
    json.put("precision", metrics.precision());
    json.put("predictionsPerEvent", metrics.predictionsPerEvent());
    json.put("additive", metrics.additive());
    json.put("brier", metrics.brier());
    json.put("logLoss", metrics.logLoss());
    json.put("calibrationError", metrics.calibrationError());
    json.put("lookAhead", model.lookAhead());
    json.put("bytes", model.bytes());
    json.put("bytesPerResource", model.bytesPerResource());
    json.put("nanosPerEvent", model.nanosPerEvent());
  }
}
