package io.forerun.api.access;

import static io.forerun.api.access.Guarded.ADMIN;
import static io.forerun.api.access.Guarded.DATABASE;
import static io.forerun.api.access.Guarded.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.forerun.testing.Reply;
import io.forerun.testing.TestDatabase;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

class TokensIT {
  private static final String VISIT = "[{\"resource\": \"/a\"}, {\"resource\": \"/b\"}]";

  @Test
  void theListOfStreamsShowsOnlyThoseThatTheCallerMayRead() {
    for (String stream : new String[] {"team.a", "team.b", "teams", "lone", "lone2"}) {
      teach(stream).ok();
    }
    JsonNode list = Guarded.get(Guarded.token("read", "team.*", "lone"), "/v1/streams").ok();
    assertThat(list.get("streams").valueStream().map(stream -> stream.get("name").asString()))
        .containsExactly("lone", "team.a", "team.b");
  }

  @Test
  void aRevokedTokenIsRefusedAtOnce() {
    JsonNode issued = Guarded.call(ADMIN, "POST", "/v1/tokens", "{\"scope\": \"read\"}").ok();
    String secret = issued.get("secret").asString();
    Guarded.get(secret, "/v1/streams").ok();

    Guarded.call(ADMIN, "DELETE", "/v1/tokens/" + issued.at("/token/id"), null).ok();

    Reply refused = Guarded.get(secret, "/v1/streams");
    assertThat(refused.problem(401)).contains("revoked").doesNotContain(secret);
    assertThat(refused.header("WWW-Authenticate")).startsWith("Bearer").contains("invalid_token");
    Guarded.call(ADMIN, "DELETE", "/v1/tokens/987654", null).problem(404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scope   | {}
          scope   | {"scope": "root"}
          streams | {"scope": "read", "streams": []}
          streams | {"scope": "read", "streams": [null]}
          streams | {"scope": "read", "streams": ["a*b"]}
          stream  | {"scope": "read", "stream": "a"}
          name    | {"scope": "read", "name": "a\\u0000"}
          """)
  void aBadRequestForATokenNamesItsField(String field, String request) {
    Reply reply = Guarded.call(ADMIN, "POST", "/v1/tokens", request);
    reply.problem(400);
    assertThat(reply.json().get("field").asString()).isEqualTo(field);
  }

  @Test
  void noSecretIsStoredListedOrLogged() {
    String secret = Guarded.token("read", "*");
    Guarded.get(secret, "/v1/tokens").problem(403);
    Guarded.get(secret + "x", "/v1/streams").problem(401);
    Guarded.get(null, "/v1/streams?access_token=" + secret).problem(401);
    Guarded.call(ADMIN, "DELETE", "/v1/tokens/" + secret, null).problem(400);

    String random = secret.substring("forerun_".length());
    assertThat(TestDatabase.sql(DATABASE).queryForList("select token::text from token").toString())
        .contains("first")
        .doesNotContain(random);
    assertThat(Guarded.get(ADMIN, "/v1/tokens").body()).contains("first").doesNotContain(random);
    assertThat(Guarded.get(ADMIN, "/actuator/prometheus").body()).doesNotContain(random);
    assertThat(SERVICE.output())
        .contains(" is ready at ")
        .doesNotContain(random, ADMIN, "password");
  }

  @Test
  void aTokenOverItsRateIsToldToWaitWhileOthersGoOn() {
    String[] eager = {"Authorization", "Bearer " + Guarded.token("read", "*")};
    String[] calm = {"Authorization", "Bearer " + Guarded.token("read", "*")};

    Reply refused =
        IntStream.range(0, 200 * Guarded.RATE)
            .parallel()
            .mapToObj(i -> SERVICE.api().get("/v1/version", eager))
            .filter(reply -> reply.status() != 200)
            .findAny()
            .orElseThrow();

    assertThat(refused.problem(429)).contains("forerun.access.token-rate");
    assertThat(refused.header("Retry-After")).isEqualTo("1");
    SERVICE.api().get("/v1/version", calm).ok();
    await().until(() -> SERVICE.api().get("/v1/version", eager).status() == 200);
  }

  @Test
  void onlyAListedOriginGetsCorsHeaders() {
    assertThat(preflight(Guarded.ORIGIN).header("Access-Control-Allow-Origin"))
        .isEqualTo(Guarded.ORIGIN);
    assertThat(preflight("https://else.example").header("Access-Control-Allow-Origin")).isNull();

    Reply withoutToken = SERVICE.api().get("/v1/streams", "Origin", Guarded.ORIGIN);
    withoutToken.problem(401);
    assertThat(withoutToken.header("Access-Control-Allow-Origin")).isEqualTo(Guarded.ORIGIN);

    String bearer = "bearer " + Guarded.token("read", "*");
    SERVICE
        .api()
        .get("/v1/streams", "Origin", "https://else.example", "Authorization", bearer)
        .ok();
  }

  @Test
  void tokensAreCheckedWhileTheDatabaseIsDown() {
    teach("outage").ok();
    String reader = Guarded.token("read", "outage");
    String name = DATABASE.url().replaceFirst(".*/(\\w+).*", "$1");
    JdbcTemplate server = TestDatabase.sql(TestDatabase.create());
    server.execute("alter database " + name + " allow_connections false");
    try {
      server.queryForList(
          "select pg_terminate_backend(pid) from pg_stat_activity where datname = ?", name);
      teach("outage").problem(503);

      String question = "/v1/streams/outage/predictions?after=/a&model=last-successor";
      assertThat(Guarded.get(reader, question).resources("predictions")).containsExactly("/b");
      Guarded.get("forerun_" + "1".repeat(48), question).problem(401);
      Guarded.get(null, question).problem(401);
    } finally {
      server.execute("alter database " + name + " allow_connections true");
      await().atMost(Duration.ofMinutes(1)).until(() -> teach("outage").status() == 200);
    }
  }

  private static Reply teach(String stream) {
    return Guarded.call(ADMIN, "POST", "/v1/streams/" + stream + "/events", VISIT);
  }

  private static Reply preflight(String origin) {
    String[] headers = {
      "Origin", origin,
      "Access-Control-Request-Method", "POST",
      "Access-Control-Request-Headers", "authorization,content-type"
    };
    return SERVICE.api().send("OPTIONS", "/v1/streams/site/events", null, headers);
  }
}
