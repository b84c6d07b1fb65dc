package io.forerun.cli;

import static io.forerun.trace.Read.hit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.forerun.testing.Needs;
import io.forerun.testing.Reply;
import io.forerun.testing.Scratch;
import io.forerun.testing.Service;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The jar's own commands against a real service. */
class ImportIT {
  private static final Duration LONG = Duration.ofMinutes(2);

  private final Service service = Service.shared();
  private final List<Process> started = new ArrayList<>();
  @TempDir Path directory;

  @AfterEach
  void stop() {
    started.forEach(Process::destroyForcibly);
  }

  private Process start(String url, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Service.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                Service.JAR.toString()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(directory.resolve("out").toFile())
            .redirectError(directory.resolve("err").toFile());
    builder.environment().put("FORERUN_URL", url);
    builder.environment().put("XDG_STATE_HOME", directory.toString());
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private String run(Object... arguments) throws Exception {
    return finish(start(service.url(), arguments));
  }

  private String finish(Process process) throws Exception {
    assertThat(process.waitFor(LONG.toSeconds(), TimeUnit.SECONDS)).isTrue();
    assertThat(process.exitValue()).as(printed("err")).isZero();
    return printed("out");
  }

  private String printed(String where) throws IOException {
    return Files.readString(directory.resolve(where));
  }

  private long events(String stream) {
    return service.api().get("/v1/streams/" + stream).json().path("events").asLong(0);
  }

  private void create(String stream) {
    service.api().put("/v1/streams/" + stream, "{\"models\":[\"pcm\"]}").ok();
  }

  private static JsonNode firstModel(String json) {
    return JsonMapper.shared().readTree(json).get("models").get(0);
  }

  @Test
  void aLogThatIsImportedAgainAfterACrashGivesTheFiguresOfItsTrace() throws Exception {
    Path log = Needs.shared("logs/nasa-day.log.gz");
    create("import-nasa");
    Process crashing = start(service.url(), "import", log, "--stream", "import-nasa");
    await().atMost(LONG).pollInterval(Duration.ofMillis(10)).until(() -> events("import-nasa") > 0);
    crashing.destroyForcibly().waitFor();

    Process piped = start(service.url(), "import", "-", "--stream", "import-nasa");
    try (OutputStream in = piped.getOutputStream()) {
      Files.copy(log, in);
    }
    assertThat(finish(piped)).contains("already there");

    assertThat(events("import-nasa")).isEqualTo(30_297);
    JsonNode live = firstModel(service.api().get("/v1/streams/import-nasa").body());
    JsonNode trace =
        firstModel(
            run("evaluate", Needs.shared("traces/nasa-day.csv.gz"), "--model", "pcm", "--json"));
    assertThat(live.get("top1").asDouble()).isCloseTo(trace.get("top1").asDouble(), within(0.005));
    assertThat(run("predict", "--stream", "import-nasa", "--after", "/ksc.html"))
        .matches("(?s)0\\.\\d{3}  /images/ksclogo-medium.gif\n.*");
  }

  @Test
  void liveFiguresEqualEvaluatesEvenWhereTimesAreMissing() throws Exception {
    Random random = new Random(1);
    Path trace =
        Files.writeString(
            directory.resolve("trace.csv"),
            IntStream.range(0, 6000)
                .mapToObj(
                    i ->
                        (random.nextInt(3) == 0 ? i * 60 : "")
                            + ",s"
                            + random.nextInt(9)
                            + ",/"
                            + random.nextInt(5))
                .collect(joining("\n", "time,session,resource\n", "\n")));

    assertThat(run("import", trace, "--stream", "import-gaps"))
        .isEqualTo("6000 events added to import-gaps\n");

    JsonNode live = service.api().get("/v1/streams/import-gaps").ok();
    List<Object> evaluate = new ArrayList<>(List.of("evaluate", trace, "--json"));
    live.get("models").forEach(model -> evaluate.add("--model=" + model.get("model").asString()));
    JsonNode offline = JsonMapper.shared().readTree(run(evaluate.toArray()));
    for (int i = 0; i < live.get("models").size(); i++) {
      for (String figure : List.of("top1", "top3", "logLoss")) {
        assertThat(live.get("models").get(i).get(figure).asDouble())
            .isCloseTo(offline.get("models").get(i).get(figure).asDouble(), within(1e-6));
      }
    }
  }

  @Test
  void followingWaitsOutAServiceThatIsDownAndEndsWithItsAccount() throws Exception {
    Path log = Files.writeString(directory.resolve("access.log"), hit(0, "/a"));
    int port = Scratch.freePort();
    Process following =
        start("http://127.0.0.1:" + port, "import", log, "--stream", "import-live", "--follow");
    await().atMost(LONG).until(() -> printed("err").contains("waiting to try again"));
    Files.writeString(log, hit(1, "/b"), StandardOpenOption.APPEND);
    Files.move(log, directory.resolve("access.log.1"));
    Files.writeString(log, hit(2, "/c"));

    HttpServer door =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    door.createContext("/", this::forward);
    door.start();
    try {
      await().atMost(LONG).until(() -> events("import-live") == 3);
      following.destroy();
      following.waitFor();
    } finally {
      door.stop(0);
    }
    assertThat(printed("err")).contains("3 lines read = 3 events");
  }

  /** Lets the shared service appear on a port, which is quicker than starting another. */
  private void forward(HttpExchange exchange) throws IOException {
    Reply reply =
        service
            .api()
            .send(
                "POST",
                exchange.getRequestURI().toString(),
                exchange.getRequestBody().readAllBytes(),
                "Content-Type",
                "application/x-ndjson");
    exchange.sendResponseHeaders(reply.status(), 0);
    exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
    exchange.close();
  }

  @Test
  void predictShowsTheServicesProblemAsOneSentence() throws Exception {
    assertThat(
            start(service.url(), "predict", "--stream", "import-nowhere", "--after", "/a")
                .waitFor())
        .isOne();
    assertThat(printed("err")).hasLineCount(1).contains("import-nowhere");
  }
}
