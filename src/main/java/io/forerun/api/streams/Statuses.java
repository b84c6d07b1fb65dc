package io.forerun.api.streams;

import io.forerun.api.contract.CurvePoint;
import io.forerun.api.contract.ModelScore;
import io.forerun.api.contract.StreamStatus;
import io.forerun.stream.Metrics;
import io.forerun.stream.RunningModel;
import io.forerun.stream.StreamState;
import io.forerun.stream.Totals;
import io.forerun.stream.live.LiveStream;

/** Describes a stream in the contract's terms. */
public final class Statuses {
  private Statuses() {}

  public static StreamStatus withCurves(LiveStream stream) {
    return stream.ask(state -> status(stream.name(), state, true));
  }

  static StreamStatus brief(LiveStream stream) {
    return stream.ask(state -> status(stream.name(), state, false));
  }

  private static StreamStatus status(String name, StreamState state, boolean curves) {
    Totals totals = state.totals();
    return new StreamStatus()
        .name(name)
        .events(totals.events())
        .resources(totals.resources())
        .sessions(totals.sessions())
        .scored(totals.scored())
        .bound(totals.bound())
        .forgottenResources(totals.forgottenResources())
        .forgottenSessions(totals.forgottenSessions())
        .forgottenKeys(totals.forgottenKeys())
        .forgottenSources(totals.forgottenSources())
        .memoryBytes(state.bytes())
        .defaultModel(state.models().get(state.settings().defaultModel()).spec().toString())
        .models(state.models().stream().map(model -> score(model, curves)).toList());
  }

  private static ModelScore score(RunningModel running, boolean curve) {
    Metrics metrics = running.score().metrics();
    ModelScore score =
        new ModelScore()
            .model(running.spec().toString())
            .scored(metrics.scored())
            .top1(metrics.top1())
            .top3(metrics.top3())
            .noPrediction(metrics.noPrediction())
            .precision(metrics.precision())
            .predictionsPerEvent(metrics.predictionsPerEvent())
            .additive(metrics.additive())
            .brier(metrics.brier())
            .logLoss(metrics.logLoss())
            .calibrationError(metrics.calibrationError())
            .memoryBytes(running.model().bytes());
    if (curve) {
      score.curve(
          running.score().curve().points().stream()
              .map(point -> new CurvePoint(point.scored(), point.top1()))
              .toList());
    }
    return score;
  }
}
