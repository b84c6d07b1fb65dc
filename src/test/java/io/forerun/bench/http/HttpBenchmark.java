package io.forerun.bench.http;

import io.forerun.bench.http.Wrk.Request;
import io.forerun.bench.http.Wrk.Result;
import io.forerun.testing.Needs;
import io.forerun.testing.Service;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The plain jar in a 2 GB heap, its embedded PostgreSQL and wrk, all on this machine. */
public final class HttpBenchmark {
  private static final int CONNECTIONS = 64;
  private static final int ROUNDS = 3;
  private static final int SECONDS = 3;
  private static final int WARM_UP_SECONDS = 15;

  private final Figures figures = new Figures();
  private final Service service = new Service().withJavaOptions("-Xmx2g");

  private HttpBenchmark() {}

  public static void main(String[] args) throws IOException, SQLException {
    Needs.program("wrk");
    new HttpBenchmark().run();
  }

  private void run() throws IOException, SQLException {
    try (service) {
      restart();
      Traffic files = Traffic.of("workstation");
      ingest("ingestEventsPerSecond", files);
      ingest("webIngestEventsPerSecond", Traffic.of("nasa-day"));
      double inserts = InsertBaseline.eventsPerSecond(service.database(), files.events());
      figures.add(
          "insertEventsPerSecond", "baseline: one committed INSERT an event", inserts, "events/s");
      requests(files);
      new LargeStream(service.api(), figures).measure();
    }
    System.out.println(figures);
  }

  private void restart() {
    service.start().api().send("POST", "/v1/demo", null).ok();
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      service.stop();
      long start = System.nanoTime();
      service.start().api().get("/v1/streams/demo/predictions").ok();
      seconds[round] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    figures.add(
        "restartSeconds", "restart with the sample, to the first answer", seconds[ROUNDS / 2], "s");
  }

  private void ingest(String key, Traffic traffic) throws IOException {
    Wrk batches = new Wrk(service.url(), traffic.batches());
    batches.run(4, WARM_UP_SECONDS);
    double perSecond = Traffic.BATCH * batches.run(4, ROUNDS * SECONDS).perSecond();
    figures.add(
        key, "durable ingest of " + traffic.name() + ", batches of 1,000", perSecond, "events/s");
  }

  /** The three kinds take turns, so that a slow moment of the machine favours none. */
  private void requests(Traffic traffic) throws IOException {
    Wrk version = new Wrk(service.url(), List.of(new Request("/v1/version", "")));
    Wrk questions = new Wrk(service.url(), traffic.questions());
    Wrk posts = new Wrk(service.url(), traffic.singleEvents());
    List<List<Result>> rounds = new ArrayList<>();
    for (int round = 0; round < WARM_UP_SECONDS / SECONDS + ROUNDS; round++) {
      rounds.add(
          List.of(
              version.run(CONNECTIONS, SECONDS),
              questions.run(CONNECTIONS, SECONDS),
              posts.run(CONNECTIONS, SECONDS)));
    }
    double baseline = median(rounds, 0).perSecond();
    report("version", "baseline: GET /v1/version", median(rounds, 0), baseline);
    report("predictions", "GET predictions", median(rounds, 1), baseline);
    report("singlePosts", "POST of one event", median(rounds, 2), baseline);

    figures.addLatency(
        "predictionsAtRest", "GET predictions, 4 connections", questions.run(4, SECONDS));
    Wrk batches = new Wrk(service.url(), traffic.batches());
    CompletableFuture<Result> ingest =
        CompletableFuture.supplyAsync(() -> batches.run(4, 2 * SECONDS));
    figures.addLatency(
        "predictionsDuringIngest",
        "GET predictions during ingest, 4 connections",
        questions.run(4, 2 * SECONDS));
    ingest.join();
  }

  private void report(String key, String label, Result result, double baseline) {
    figures.add(key + "PerSecond", label + ", 64 connections", result.perSecond(), "requests/s");
    if (result.perSecond() != baseline) {
      figures.add(
          key + "ShareOfVersion",
          label + ", share of the baseline",
          result.perSecond() / baseline,
          "");
    }
    figures.addLatency(key, label, result);
  }

  private static Result median(List<List<Result>> rounds, int kind) {
    return rounds.subList(rounds.size() - ROUNDS, rounds.size()).stream()
        .map(round -> round.get(kind))
        .sorted(Comparator.comparingDouble(Result::perSecond))
        .toList()
        .get(ROUNDS / 2);
  }
}
