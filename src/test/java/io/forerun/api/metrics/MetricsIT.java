package io.forerun.api.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.testing.Api;
import io.forerun.testing.Service;
import io.forerun.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MetricsIT {
  private static Service service;
  private static Api api;
  private static Map<String, Double> series;

  @BeforeAll
  static void teachAndScrape() {
    service =
        new Service()
            .withDatabase(TestDatabase.create())
            .withSetting("forerun.metrics.streams", 1)
            .withSetting("forerun.limits.resources", 3)
            .withSetting("forerun.limits.sessions", 1)
            .withSetting("forerun.checkpoint-interval", "1h")
            .start();
    api = service.api();
    api.teach("big", "one", "/a", "/b", "/a", "/b", "/a");
    api.teach("big", "two", "/c", "/d", "/e");
    for (int order = 1; order <= 3; order++) {
      api.put("/v1/streams/small" + order, "{\"models\": [\"pcm:order=" + order + "\"]}").ok();
      api.teach("small" + order, "one", "/a", "/b");
      api.get("/v1/streams/small" + order + "/unknown").problem(404);
    }
    series = scrape();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void countsWhatIsLearnedAndForgotten() {
    assertThat(series)
        .containsEntry("forerun_events_total", 14.0)
        .containsEntry("forerun_streams", 4.0)
        .containsEntry("forerun_stream_events_total{stream=\"big\"}", 8.0)
        .containsEntry("forerun_resources{stream=\"big\"}", 3.0)
        .containsEntry("forerun_forgotten_resources_total{stream=\"big\"}", 2.0)
        .containsEntry("forerun_forgotten_sessions_total{stream=\"big\"}", 1.0);
    assertThat(series.get("forerun_journal_backlog_events{stream=\"big\"}")).isGreaterThan(7);
    assertThat(series.get("forerun_checkpoint_age_seconds{stream=\"big\"}")).isPositive();
    assertThat(series.get("forerun_memory_bytes{stream=\"big\"}"))
        .isBetween(1.0, series.get("forerun_memory_limit_bytes"));
  }

  @Test
  void showsEachModelsAccuracy() {
    String labels = "{model=\"last-successor\",stream=\"big\"}";
    assertThat(series)
        .containsEntry("forerun_model_scored_total" + labels, 6.0)
        .containsEntry("forerun_model_top1_hits_total" + labels, 2.0)
        .containsEntry("forerun_model_top1_accuracy" + labels, 2.0 / 6);
  }

  @Test
  void streamsPastTheLimitShareOneLabel() {
    assertThat(series.keySet()).noneMatch(name -> name.contains("small") || name.contains("order"));
    assertThat(series)
        .containsEntry("forerun_stream_events_total{stream=\"_other\"}", 6.0)
        .containsEntry("forerun_model_scored_total{model=\"pcm\",stream=\"_other\"}", 3.0);
  }

  @Test
  void aStreamKeepsItsLabelUntilItIsDeleted() {
    api.teach("small1", "one", "/a /b /a /b /a /b /a /b /a /b".split(" ", -1));
    assertThat(scrape().keySet()).noneMatch(name -> name.contains("small1"));

    api.delete("/v1/streams/big").ok();
    assertThat(scrape().keySet())
        .contains("forerun_resources{stream=\"small1\"}")
        .noneMatch(name -> name.contains("big"));
  }

  @Test
  void latencyIsAHistogramByRoute() {
    assertThat(series.keySet())
        .anyMatch(
            name ->
                name.startsWith("http_server_requests_seconds_bucket")
                    && name.contains("uri=\"/v1/streams/{stream}/events\"")
                    && name.contains("le=\"0.001\""));
  }

  @Test
  void theManualNamesEveryMetricAndNoOther() throws IOException {
    List<String> documented =
        Pattern.compile("(?m)^\\| `(forerun_\\w+)`")
            .matcher(Files.readString(Path.of("docs/metrics.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(series.keySet().stream().map(name -> name.replaceFirst("\\{.*", "")).distinct())
        .filteredOn(name -> name.startsWith("forerun_"))
        .containsExactlyInAnyOrderElementsOf(documented);
  }

  @Test
  void theLogIsOneLine() {
    assertThat(service.output().lines()).singleElement().asString().contains(" is ready at ");
  }

  private static Map<String, Double> scrape() {
    return api.get("/actuator/prometheus")
        .body()
        .lines()
        .filter(line -> !line.startsWith("#"))
        .collect(
            Collectors.toMap(
                line -> line.substring(0, line.lastIndexOf(' ')),
                line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1))));
  }
}
