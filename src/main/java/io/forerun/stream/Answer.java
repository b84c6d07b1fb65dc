package io.forerun.stream;

import java.util.List;

/** What a model expects, by step and then by rank, with each resource once. */
public record Answer(String model, List<Prediction> predictions) {

  /** A resource and its chance of being the access {@code step} ahead; step 1 is the next one. */
  public record Prediction(String resource, double probability, int step) {}
}
