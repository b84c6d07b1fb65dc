package io.forerun.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.forerun.store.DatabaseAddress;
import io.forerun.testing.Reply;
import io.forerun.testing.Scratch;
import io.forerun.testing.Service;
import io.forerun.testing.Shell;
import io.forerun.testing.TestDatabase;
import java.io.IOException;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One service that requires tokens. Its first was made in an empty database, before it started. */
final class Guarded {
  static final int RATE = 40;
  static final String ORIGIN = "https://app.example";
  static final DatabaseAddress DATABASE = TestDatabase.create();
  static final String ADMIN = onDatabase("forerun token create --name first").ok().out().strip();
  static final Service SERVICE =
      new Service()
          .withDatabase(DATABASE)
          .withEnvironment("FORERUN_ACCESS_CORS_ORIGINS", ORIGIN)
          .withEnvironment("FORERUN_ACCESS_TOKEN_RATE", String.valueOf(RATE))
          .start();

  private Guarded() {}

  /** Takes null for no token or no body, and waits out the rate limit. */
  static Reply call(String token, String method, String path, String json) {
    String[] headers =
        token == null ? new String[0] : new String[] {"Authorization", "Bearer " + token};
    byte[] body = json == null ? null : json.getBytes(UTF_8);
    return await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .atMost(Duration.ofMinutes(2))
        .until(
            () -> SERVICE.api().send(method, path, body, headers), reply -> reply.status() != 429);
  }

  static Reply get(String token, String path) {
    return call(token, "GET", path, null);
  }

  /** Makes a token and returns its secret. */
  static String token(String scope, String... streams) {
    String names = Stream.of(streams).collect(Collectors.joining("\",\"", "[\"", "\"]"));
    String request = "{\"scope\": \"%s\", \"streams\": %s}".formatted(scope, names);
    return call(ADMIN, "POST", "/v1/tokens", request).ok().get("secret").asString();
  }

  static Shell.Result onDatabase(String script) {
    String variables =
        "export SPRING_DATASOURCE_URL='%s' SPRING_DATASOURCE_USERNAME='%s' SPRING_DATASOURCE_PASSWORD='%s'\n"
            .formatted(DATABASE.url(), DATABASE.user(), DATABASE.password());
    return run("", variables + script);
  }

  static Shell.Result throughService(String token, String script) {
    return run(SERVICE.url(), "export FORERUN_TOKEN=" + token + "\n" + script);
  }

  private static Shell.Result run(String url, String script) {
    try {
      return new Shell(Scratch.directory(), url).run(script);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
