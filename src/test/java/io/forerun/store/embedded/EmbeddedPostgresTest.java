package io.forerun.store.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.forerun.store.DatabaseAddress;
import io.forerun.testing.Scratch;
import io.forerun.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

class EmbeddedPostgresTest {

  @Test
  void isDurablePrivateAndStartsAgainThoughItsOldProcessIdIsTaken() throws IOException {
    Path directory = Scratch.directory().resolve("my $data \"here\"");
    Path pidFile = directory.resolve("postgres/postmaster.pid");
    String stale;
    try (EmbeddedPostgres server = EmbeddedPostgres.start(directory)) {
      JdbcTemplate sql = TestDatabase.sql(server.address());
      sql.execute("create table kept as select 42 as answer");
      assertThat(sql.queryForObject("show fsync", String.class)).isEqualTo("on");
      assertThat(sql.queryForObject("show listen_addresses", String.class)).isEqualTo("127.0.0.1");
      assertThat(sql.queryForObject("show unix_socket_directories", String.class)).isEmpty();
      DatabaseAddress guessed = new DatabaseAddress(server.address().url(), "forerun", "forerun");
      assertThatThrownBy(() -> TestDatabase.sql(guessed).execute("select 1"))
          .rootCause()
          .hasMessageContaining("password authentication failed");
      assertThat(Files.getPosixFilePermissions(directory.resolve("pg_service.conf")))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      stale = Files.readString(pidFile).replaceFirst("\\d+", "1");
    }
    Files.writeString(pidFile, stale);

    try (EmbeddedPostgres server = EmbeddedPostgres.start(directory)) {
      assertThat(TestDatabase.sql(server.address()).queryForObject("table kept", Integer.class))
          .isEqualTo(42);
    }
  }

  @Test
  void saysHowToUseAnOutsideServerOnAPlatformThatItLacks() {
    assertThatThrownBy(() -> Binaries.archive("Linux", "riscv64"))
        .hasMessageContainingAll("Linux on riscv64", "SPRING_DATASOURCE_URL");
    assertThat(Binaries.archive("Mac OS X", "aarch64").getPath()).endsWith("darwin-arm_64.txz");
  }
}
