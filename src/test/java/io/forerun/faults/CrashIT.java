package io.forerun.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.forerun.testing.Api;
import io.forerun.testing.Crowd;
import io.forerun.testing.Ledger;
import io.forerun.testing.Service;
import io.forerun.testing.Signals;
import io.forerun.testing.TestDatabase;
import io.forerun.testing.Workload;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** The service itself ends, with its embedded PostgreSQL, and starts again with no manual step. */
class CrashIT {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @AutoClose
  private static final Service SERVICE =
      new Service().withSetting("forerun.checkpoint-interval", "1s").start();

  private final Api api = SERVICE.api();

  @Test
  void sigkillDuringIngestAndDuringACheckpointLosesAndDoublesNothing() throws Exception {
    String early = api.teach("retried", new Workload(1).next(9), "Idempotency-Key", "k").body();
    try (Ledger one = new Ledger(api, "killed-1");
        Ledger two = new Ledger(api, "killed-2")) {
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  count("checkpoint join stream on id = stream_id where name like 'killed%'") == 2);
      one.awaitProgress();
      SERVICE.kill();
      SERVICE.start();
      one.awaitProgress();

      killHalfwayThroughACheckpoint();
      SERVICE.start();
      two.awaitProgress();

      one.assertNothingLostOrDoubled();
      two.assertNothingLostOrDoubled();
    }
    assertThat(api.teach("retried", new Workload(1).next(9), "Idempotency-Key", "k").body())
        .isEqualTo(early);
    assertThat(api.get("/v1/streams/retried").ok().get("events").asInt()).isEqualTo(9);
  }

  @Test
  void sigtermUnderLoadDrainsAndCheckpoints() {
    try (Ledger ledger = new Ledger(api, "terminated")) {
      ledger.awaitProgress();
      SERVICE.stop();
      long acknowledged = ledger.events();
      ledger.close();
      assertThat(Signals.postgresIn(SERVICE.dataDirectory())).isEmpty();
      assertThat(SERVICE.output()).doesNotContain("WARN", "ERROR");

      SERVICE.start();

      assertThat(count("journal")).isZero();
      assertThat(
              sql()
                  .queryForObject(
                      "select sum(count) from resource join stream on id = stream_id where stream.name = 'terminated'",
                      Long.class))
          .isEqualTo(acknowledged);
    }
  }

  @Test
  void whatIsDeletedDuringWritesStaysDeletedAfterAKill() {
    for (int visitor = 0; visitor < 6; visitor++) {
      api.teach("tidied", "v" + visitor, "/home", "/gone");
      api.teach("doomed", "v" + visitor, "/home", "/gone");
    }
    await().atMost(PATIENCE).until(() -> count("resource where name = '/gone'") == 2);
    assertThat(hints()).contains("/gone");
    try (Crowd writers =
        new Crowd(
            4,
            step ->
                api.teach(step % 2 == 0 ? "tidied" : "doomed", new Workload(step).next(20)).ok())) {
      writers.awaitSteps(20);
      api.delete("/v1/streams/tidied/resources?name=/gone").ok();
      api.delete("/v1/streams/doomed").ok();
      writers.awaitSteps(20);
    }
    api.delete("/v1/streams/doomed").ok();
    SERVICE.kill();
    SERVICE.start();

    api.get("/v1/streams/doomed").problem(404);
    for (String model : List.of("last-successor", "noah", "plns", "pcm", "epcm", "auto")) {
      assertThat(
              api.get("/v1/streams/tidied/predictions?after=/home&limit=99&model=" + model)
                  .resources("predictions"))
          .doesNotContain("/gone");
    }
    assertThat(hints()).doesNotContain("/gone");
    assertThat(count("resource where name = '/gone'")).isZero();
    assertThat(count("journal where position('/gone' in record) > 0")).isZero();
    for (String table : List.of("journal", "checkpoint", "resource", "part")) {
      assertThat(count(table + " where stream_id not in (select id from stream)")).isZero();
    }
  }

  @Test
  void aSecondProcessSaysWhyItWillNotWrite() {
    try (Service sameDirectory = new Service().withDataDirectory(SERVICE.dataDirectory()).launch();
        Service sameDatabase = new Service().withDatabase(SERVICE.database()).launch();
        Ledger ledger = new Ledger(api, "contested")) {
      for (Service second : List.of(sameDirectory, sameDatabase)) {
        assertThat(second.awaitExit()).isEqualTo(1);
        assertThat(second.output()).hasLineCount(1).contains("Another Forerun process is using");
      }
      ledger.awaitProgress();
      ledger.assertNothingLostOrDoubled();
    }
  }

  /** Sessions are written after resources, so a lock on their table stops a checkpoint midway. */
  private void killHalfwayThroughACheckpoint() throws SQLException {
    try (Connection blocker = sql().getDataSource().getConnection()) {
      blocker.setAutoCommit(false);
      blocker.createStatement().execute("lock table part in exclusive mode");
      await()
          .atMost(PATIENCE)
          .until(() -> count("pg_locks where not granted and relation = 'part'::regclass") == 1);
      assertThat(api.get("/v1/streams/killed-1/predictions?session=s1").status()).isEqualTo(200);
      SERVICE.kill();
    }
  }

  private String hints() {
    return api.get("/v1/streams/tidied/hints?after=/home&format=speculation-rules").ok().toString();
  }

  private static int count(String from) {
    return sql().queryForObject("select count(*) from " + from, Integer.class);
  }

  private static JdbcTemplate sql() {
    return TestDatabase.sql(SERVICE.database());
  }
}
