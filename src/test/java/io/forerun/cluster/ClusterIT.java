package io.forerun.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.forerun.store.DatabaseAddress;
import io.forerun.testing.Api;
import io.forerun.testing.Ledger;
import io.forerun.testing.Reply;
import io.forerun.testing.Scratch;
import io.forerun.testing.Service;
import io.forerun.testing.Shell;
import io.forerun.testing.TestDatabase;
import io.forerun.testing.Views;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.TestMethodOrder;

/** The life of one cluster, since each start takes seconds: from a single node, and back to one. */
@TestInstance(Lifecycle.PER_CLASS)
@TestMethodOrder(OrderAnnotation.class)
class ClusterIT {
  private static final String[] LINES = {"Content-Type", "application/x-ndjson"};

  private final DatabaseAddress database = TestDatabase.create();
  private final Nodes nodes = new Nodes(database);
  private final Service owner = nodes.create();
  private final Service other = nodes.create();
  private List<Object> moved;
  private String[] admin;

  @BeforeAll
  void moveASingleNodeIntoACluster() throws Exception {
    Path classes = Scratch.directory().resolve("classes.log");
    try (Service single =
            new Service()
                .withJavaOptions("-XX:TieredStopAtLevel=1", "-Xlog:class+load:file=" + classes)
                .start();
        Ledger ledger = new Ledger(single.api(), "moved")) {
      ledger.awaitProgress();
      ledger.finish();
      moved = ledger.expectedView();
      single.stop();
      assertThat(Files.readAllLines(classes)).noneMatch(line -> line.contains("org.apache.kafka"));
      copy("outside", single.dataDirectory());
    }
    nodes.add(owner, other);
  }

  @AfterAll
  void close() {
    nodes.close();
  }

  @Test
  @Order(1)
  void everyNodeAnswersForEveryStream() {
    String near = nodes.streamOn(other, "listed");
    String far = nodes.streamOn(owner, "listed");
    other.api().teach(near, "s", "/a");
    other.api().teach(far, "s", "/a");

    for (Api api : List.of(owner.api(), other.api())) {
      assertThat(Views.of(api, "moved")).isEqualTo(moved);
      assertThat(api.post("/v1/demo", "").ok().get("events").asInt()).isPositive();
      assertThat(names(api.get("/v1/streams"))).contains("demo", "moved", near, far).isSorted();
      api.get("/actuator/health").ok();
    }
  }

  @Test
  @Order(1)
  void aForwardedAnswerIsTheOwners() throws IOException {
    String path = "/v1/streams/" + nodes.streamOn(owner, "same");
    var packed = new ByteArrayOutputStream();
    try (var zip = new GZIPOutputStream(packed)) {
      zip.write("{\"resource\":\"/é,1\"}\n{\"resource\":\"/b\"}\n".repeat(50).getBytes(UTF_8));
    }
    other
        .api()
        .send(
            "POST",
            path + "/events",
            packed.toByteArray(),
            LINES[0],
            LINES[1],
            "Content-Encoding",
            "gzip",
            "Origin",
            other.url())
        .ok();
    String question = path + "/predictions?after=" + Api.encode("/é,1");
    assertThat(other.api().get(question).resources("predictions")).startsWith("/b");

    for (String target :
        List.of(
            question,
            question.replace("/same", "/%73ame"),
            question + "&limit=0",
            path + "/hints?after=/b&format=link",
            path + "/nothing")) {
      Reply direct = owner.api().get(target);
      Reply forwarded = other.api().get(target);
      assertThat(forwarded.status()).isEqualTo(direct.status());
      assertThat(forwarded.body()).isEqualTo(direct.body());
      for (String header : List.of("Content-Type", "Cache-Control", "Link", "Vary")) {
        assertThat(forwarded.headers().allValues(header))
            .as(header)
            .isEqualTo(direct.headers().allValues(header));
      }
    }
    Reply again = other.api().get(question, "Forerun-Forwarded", "1");
    assertThat(again.problem(503)).contains("moving");
    assertThat(again.header("Retry-After")).isEqualTo("1");
  }

  @Test
  @Order(1)
  void aBodyThatBreaksOffOrIsTooLongTeachesNothing() throws IOException {
    String path = "/v1/streams/" + nodes.streamOn(owner, "cut");
    String lines = "{\"resource\":\"/a\"}\n".repeat(2_000);
    URI node = URI.create(other.url());
    try (Socket socket = new Socket(node.getHost(), node.getPort())) {
      String head =
          "POST %s/events HTTP/1.1\r\nHost: localhost\r\n%s: %s\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n";
      socket
          .getOutputStream()
          .write(
              (head.formatted(path, LINES[0], LINES[1], lines.length()) + lines + "\r\n")
                  .getBytes(US_ASCII));
      socket.shutdownOutput();
      assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
          .doesNotContain("200");
    }
    assertThat(other.api().send("POST", path + "/events", new byte[33 << 20]).problem(413))
        .contains("body-size");

    other.api().get(path).problem(404);
  }

  @Test
  @Order(1)
  void settingsAndDeletionsHoldOnEveryNode() {
    String stream = nodes.streamOn(owner, "changed");
    String path = "/v1/streams/" + stream;
    other.api().put(path, "{\"models\": [\"noah\"]}").ok();
    other.api().teach(stream, "s", "/a", "/b", "/a", "/b");
    other.api().delete(path + "/resources?name=/b").ok();

    assertThat(owner.api().get(path).ok().get("defaultModel").asString()).isEqualTo("noah");
    assertThat(owner.api().get(path + "/resources").resources("resources")).containsExactly("/a");
    other.api().delete(path).ok();
    owner.api().get(path).problem(404);
  }

  @Test
  @Order(2)
  void faultsLoseNothingAndDoubleNothing() {
    List<String> streams =
        List.of(
            nodes.streamOn(owner, "a"),
            nodes.streamOn(owner, "b"),
            nodes.streamOn(other, "c"),
            nodes.streamOn(other, "d"));
    try (Clients clients = new Clients(nodes, streams)) {
      Mishaps mishaps = new Mishaps(nodes, clients);
      mishaps.pauseAndResume(owner);
      mishaps.killAndRestartBroker();
      mishaps.loseTheDatabase();
      String keyed = "/v1/streams/" + nodes.streamOn(other, "keyed");
      owner.api().post(keyed + "/events", "{\"resource\": \"/a\"}", "Idempotency-Key", "k").ok();
      mishaps.kill(other);
      clients.finish();
      nodes.awaitBalance();

      clients.ledgers.values().forEach(Ledger::assertNothingLostOrDoubled);
      assertThat(clients.staleAnswers()).isZero();
      owner.api().post(keyed + "/events", "{\"resource\": \"/a\"}", "Idempotency-Key", "k").ok();
      assertThat(owner.api().get(keyed).ok().get("events").asInt()).isEqualTo(1);
    }
  }

  @Test
  @Order(3)
  void tokensHoldOnEveryNodeAndTravelWithARequest() {
    nodes.add(other);
    String path = "/v1/streams/" + nodes.streamOn(owner, "guarded");
    other.api().put(path, "{}").ok();
    admin = bearer(other.api().post("/v1/tokens", "{\"scope\": \"admin\"}"));
    String grant = "{\"scope\": \"read\", \"streams\": [\"moved\"]}";
    Reply issued = other.api().post("/v1/tokens", grant, admin);
    await().atMost(Duration.ofMinutes(1)).until(() -> owner.api().get(path).status() == 401);

    other.api().get(path, admin).ok();
    other.api().get(path, bearer(issued)).problem(403);
    assertThat(names(other.api().get("/v1/streams", bearer(issued)))).containsExactly("moved");
    other.api().delete("/v1/tokens/" + issued.ok().get("token").get("id"), admin).ok();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> owner.api().get("/v1/streams/moved", bearer(issued)).status() == 401);
  }

  @Test
  @Order(4)
  void theDataMovesBackToASingleNode() throws Exception {
    other.api().post("/v1/streams/last/events", "{\"resource\": \"/a\"}", admin).ok();
    nodes.balanced.forEach(node -> node.process().destroy());
    nodes.balanced.forEach(Service::awaitExit);

    try (Service single = new Service()) {
      copy("embedded", single.dataDirectory());
      Api api = single.start().api();

      assertThat(Views.of(api, "moved", admin)).isEqualTo(moved);
      assertThat(api.get("/v1/streams/last", admin).ok().get("events").asInt()).isEqualTo(1);
      api.put("/v1/streams/new", "{}", admin).ok();
    }
  }

  private void copy(String to, Path dataDirectory) throws Exception {
    String script =
        """
        export SPRING_DATASOURCE_URL='%s' SPRING_DATASOURCE_USERNAME='%s' SPRING_DATASOURCE_PASSWORD='%s'
        forerun copy --to %s --data-dir '%s'
        """
            .formatted(database.url(), database.user(), database.password(), to, dataDirectory);
    Shell.Result result = new Shell(Scratch.directory(), "").run(script).ok();
    assertThat(result.out()).startsWith("Copied to ").hasLineCount(1);
  }

  private static String[] bearer(Reply issued) {
    return new String[] {"Authorization", "Bearer " + issued.ok().get("secret").asString()};
  }

  private static List<String> names(Reply list) {
    return list.ok().get("streams").valueStream().map(it -> it.get("name").asString()).toList();
  }
}
