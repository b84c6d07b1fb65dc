package io.forerun.evaluation.report;

import io.forerun.evaluation.Findings;
import io.forerun.evaluation.Findings.OfModel;
import io.forerun.evaluation.Findings.OfResource;
import io.forerun.stream.Calibration;
import io.forerun.stream.LearningCurve;

/** What the page's script draws: the JSON report, and the series that it leaves out. */
final class ChartData {
  private ChartData() {}

  static String of(Findings findings) {
    return Json.compact(
        json -> {
          JsonReport.write(json, findings);
          json.objects("series", findings.models(), ChartData::series);
          json.objects("busiestResources", findings.busiestResources(), ChartData::resource);
        });
  }

  private static void series(Json json, OfModel model) {
    json.objects("curve", model.curve(), ChartData::point);
    json.objects("calibration", model.calibration(), ChartData::bin);
  }

  private static void point(Json json, LearningCurve.Point point) {
    json.put("scored", point.scored());
    json.put("top1", (float) point.top1());
  }

  private static void bin(Json json, Calibration.Bin bin) {
    json.put("count", bin.count());
    json.put("probability", (float) bin.probability());
    json.put("hitRate", (float) bin.hitRate());
  }

  private static void resource(Json json, OfResource resource) {
    json.put("name", resource.resource());
    json.put("followed", resource.followed());
    json.put("first", (float) resource.first());
    json.put("second", (float) resource.second());
    json.put("last", (float) resource.last());
    json.put("noah", (float) resource.noah());
  }
}
