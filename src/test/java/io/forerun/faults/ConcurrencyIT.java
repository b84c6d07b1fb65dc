package io.forerun.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.testing.Api;
import io.forerun.testing.Crowd;
import io.forerun.testing.Service;
import io.forerun.testing.Workload;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ConcurrencyIT {
  private static final int BATCH = 97;

  private final Api api = Service.shared().api();

  @Test
  void manyWritersAndReadersSeeOnlyWholeBatches() {
    api.send("PUT", "/v1/streams/crowded", null).ok();
    Crowd writers =
        new Crowd(12, step -> api.teach("crowded", new Workload(step).next(BATCH)).ok());
    try (writers;
        Crowd readers = new Crowd(4, step -> assertThat(events() % BATCH).isZero());
        Crowd scanners = new Crowd(2, step -> assertThat(accesses() % BATCH).isZero())) {
      writers.awaitSteps(300);
      readers.awaitSteps(20);
      scanners.awaitSteps(5);
    }

    assertThat(events()).isEqualTo(accesses()).isEqualTo((long) BATCH * writers.steps());
  }

  @Test
  void racingRetriesOfOneBatchCountOnce() {
    Crowd writers =
        new Crowd(
            8,
            step ->
                api.teach(
                        "raced", new Workload(step / 8).next(5), "Idempotency-Key", "k" + step / 8)
                    .ok());
    try (writers) {
      writers.awaitSteps(160);
    }

    assertThat(api.get("/v1/streams/raced").ok().get("events").asInt())
        .isEqualTo(5 * ((writers.steps() + 7) / 8));
  }

  private long events() {
    return api.get("/v1/streams/crowded").ok().get("events").asLong();
  }

  private long accesses() {
    JsonNode page = api.get("/v1/streams/crowded/resources?limit=1000").ok();
    return page.get("resources").valueStream().mapToLong(it -> it.get("count").asLong()).sum();
  }
}
