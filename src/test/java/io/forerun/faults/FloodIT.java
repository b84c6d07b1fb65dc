package io.forerun.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.event.Event;
import io.forerun.testing.Api;
import io.forerun.testing.Crowd;
import io.forerun.testing.Ledger;
import io.forerun.testing.Reply;
import io.forerun.testing.Service;
import io.forerun.testing.TestDatabase;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Names and sessions that never repeat, of more bytes than the heap has. */
class FloodIT {
  private static final int BATCH = 2_000;
  private static final String PADDING = "x".repeat(200);

  @AutoClose
  private final Service service =
      new Service()
          .withDatabase(TestDatabase.create())
          .withJavaOptions("-Xmx512m", "-XX:TieredStopAtLevel=1")
          .start();

  private final Api api = service.api();

  @Test
  void levelsOffInOneStreamAndInManyAndStarvesNoOther() {
    try (Ledger bystander = new Ledger(api, "bystander")) {
      bystander.awaitProgress();
      long toOne = flood(step -> "flood", 120);
      bystander.finish();
      JsonNode one = api.get("/v1/streams/flood").ok();
      assertThat(one.get("forgottenResources").asLong())
          .isPositive()
          .isEqualTo(toOne - one.get("resources").asLong());
      assertThat(one.get("forgottenSessions").asLong()).isPositive();

      long toMany = flood(step -> "flood-" + step % 50, 100);

      List<JsonNode> streams = api.get("/v1/streams").ok().get("streams").valueStream().toList();
      assertThat(sum(streams, "events")).isEqualTo(toOne + toMany + bystander.events());
      assertThat(sum(streams, "memoryBytes")).isLessThan(256 << 20);
      assertThat(bystander.retries()).isZero();
      bystander.assertNothingLostOrDoubled();
      assertThat(service.output()).doesNotContain("ERROR", "OutOfMemory");
    }
  }

  private long flood(IntFunction<String> stream, int batches) {
    AtomicLong accepted = new AtomicLong();
    try (Crowd senders = new Crowd(3, step -> accepted.addAndGet(send(stream.apply(step), step)))) {
      senders.awaitSteps(batches);
    }
    return accepted.get();
  }

  private int send(String stream, int step) {
    List<Event> events =
        IntStream.range(0, BATCH)
            .mapToObj(i -> Event.of(step + "/" + i + PADDING, step + "/" + i / 2 + PADDING))
            .toList();
    Reply reply = api.teach(stream, events);
    if (reply.status() == 503) {
      assertThat(reply.problem(503)).contains("forerun.limits.");
      return 0;
    }
    return reply.ok().get("accepted").asInt();
  }

  private static long sum(List<JsonNode> streams, String field) {
    return streams.stream().mapToLong(stream -> stream.get(field).asLong()).sum();
  }
}
