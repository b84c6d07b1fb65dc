package io.forerun.bench.http;

import io.forerun.bench.http.Wrk.Request;
import io.forerun.event.Event;
import io.forerun.testing.Api;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** A stream that grows to a million resources, and what its checkpoints cost on the way. */
final class LargeStream {
  private static final String STREAM = "/v1/streams/large";
  private static final int BATCH = 10_000;

  private final Api api;
  private final Figures figures;

  LargeStream(Api api, Figures figures) {
    this.api = api;
    this.figures = figures;
  }

  void measure() throws IOException {
    access(0, 100_000);
    figures.add(
        "checkpointMillisAt100k",
        "checkpoint of 1,000 changes among 100,000 resources",
        smallCheckpointMillis(),
        "ms");
    access(100_000, 1_000_000);
    figures.add(
        "checkpointMillisAt1m",
        "checkpoint of 1,000 changes among 1,000,000 resources",
        smallCheckpointMillis(),
        "ms");
    figures.add(
        "resourcesIn2Gb",
        "resources held in the 2 GB heap",
        api.get(STREAM).ok().get("resources").asInt(),
        "");

    Wrk questions =
        new Wrk(api.url(), List.of(new Request(STREAM + "/predictions?after=" + name(7), "")));
    access(0, 140_000);
    CompletableFuture<Double> checkpoint = CompletableFuture.supplyAsync(this::checkpointMillis);
    figures.addLatency(
        "predictionsDuringCheckpoint",
        "GET predictions during a checkpoint, 4 connections",
        questions.run(4, 1));
    figures.add(
        "largeCheckpointMillis", "that checkpoint, of 140,000 changes", checkpoint.join(), "ms");
  }

  private double smallCheckpointMillis() {
    checkpointMillis();
    return IntStream.range(0, 5)
        .mapToDouble(
            round -> {
              access(round * BATCH, round * BATCH + 1_000);
              return checkpointMillis();
            })
        .sorted()
        .toArray()[2];
  }

  /** Forgetting a resource, even an unknown one, is answered after a checkpoint. */
  private double checkpointMillis() {
    long start = System.nanoTime();
    api.delete(STREAM + "/resources?name=none").ok();
    return (System.nanoTime() - start) / 1e6;
  }

  private void access(int from, int to) {
    for (int start = from; start < to; start += BATCH) {
      List<Event> batch =
          IntStream.range(start, Math.min(to, start + BATCH))
              .mapToObj(i -> Event.of(name(i), "session-" + i / 100))
              .toList();
      api.teach("large", batch).ok();
    }
  }

  private static String name(int number) {
    return "/srv/data/folder-" + number / 100 + "/file-" + number + ".dat";
  }
}
