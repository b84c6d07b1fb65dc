package io.forerun.api.access;

import static io.forerun.api.access.Guarded.ADMIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.forerun.testing.Shell;
import org.junit.jupiter.api.Test;

class TokenCommandIT {
  @Test
  void managesTokensThroughARunningService() {
    String create = "forerun token create --scope write --stream site --name 'the proxy'";
    String secret = Guarded.throughService(ADMIN, create).ok().out().strip();
    Guarded.get(secret, "/v1/streams").ok();

    Shell.Result refused = Guarded.throughService(secret, "forerun token list");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("needs the scope 'admin'");

    String revoke = "forerun token revoke 'the proxy' && forerun token list";
    assertThat(Guarded.throughService(ADMIN, revoke).ok().out())
        .containsPattern("\\d+ +write +site +\\S+Z +\\S+Z +the proxy\n")
        .containsPattern("1 +admin +\\* +\\S+Z +- +first\n");
    Guarded.get(secret, "/v1/streams").problem(401);
  }

  @Test
  void managesTokensInTheDatabaseBesideARunningService() {
    Guarded.get(ADMIN, "/v1/version").ok();
    Shell.Result made = Guarded.onDatabase("forerun token create --scope read --name beside").ok();
    assertThat(made.out()).matches("forerun_[0-9a-f]{48}\n");
    String secret = made.out().strip();
    Guarded.get(secret, "/v1/streams").ok();

    Guarded.onDatabase("forerun token revoke beside").ok();
    await().until(() -> Guarded.get(secret, "/v1/streams").status() == 401);
  }

  @Test
  void aFailureIsOneSentenceWithoutAnySecret() {
    Shell.Result run =
        Guarded.onDatabase(
            """
            forerun token revoke forerun_hunter2; echo $?
            SPRING_DATASOURCE_PASSWORD=hunter2 forerun token list; echo $?
            SPRING_DATASOURCE_URL='jdbc:postgresql://me:hunter2@127.0.0.1' forerun token list; echo $?
            SPRING_DATASOURCE_URL= forerun token list --data-dir nowhere; echo $?
            """);
    assertThat(run.out()).isEqualTo("1\n1\n1\n1\n");
    assertThat(run.err()).doesNotContain("hunter2");
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("No token has that id or name"),
            line -> assertThat(line).contains("password authentication failed"),
            line -> assertThat(line).contains("SPRING_DATASOURCE_URL must look like"),
            line -> assertThat(line).contains("There is no database in"));
  }
}
