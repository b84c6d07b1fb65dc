package io.forerun.testing;

import io.forerun.store.DatabaseAddress;
import io.forerun.store.embedded.EmbeddedPostgres;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Empty databases on one PostgreSQL: in a container where Docker exists, and else embedded. */
public final class TestDatabase {
  private static final DatabaseAddress SERVER = startServer();
  private static final AtomicInteger COUNT = new AtomicInteger();

  private TestDatabase() {}

  public static DatabaseAddress create() {
    String name = "test" + COUNT.incrementAndGet();
    sql(SERVER).execute("create database " + name);
    String url = SERVER.url().replaceFirst("(//[^/]+/)\\w+", "$1" + name);
    return new DatabaseAddress(url, SERVER.user(), SERVER.password());
  }

  /** Each statement has a connection of its own, so it works across a restart of the server. */
  public static JdbcTemplate sql(DatabaseAddress database) {
    return new JdbcTemplate(new DriverManagerDataSource(database.url(), database.properties()));
  }

  /** Ends and refuses all connections to one database, and leaves the server to other tests. */
  public static void whileShut(DatabaseAddress database, Runnable meanwhile) {
    String name = sql(database).queryForObject("select current_database()", String.class);
    JdbcTemplate server = sql(SERVER);
    server.execute("alter database " + name + " allow_connections false");
    try {
      server.queryForList(
          "select pg_terminate_backend(pid) from pg_stat_activity where datname = ?", name);
      meanwhile.run();
    } finally {
      server.execute("alter database " + name + " allow_connections true");
    }
  }

  private static DatabaseAddress startServer() {
    if (DockerClientFactory.instance().isDockerAvailable()) {
      PostgreSQLContainer container = Scratch.closeAtExit(new PostgreSQLContainer("postgres:17"));
      container.start();
      return new DatabaseAddress(
          container.getJdbcUrl(), container.getUsername(), container.getPassword());
    }
    return Scratch.closeAtExit(EmbeddedPostgres.start(Scratch.directory())).address();
  }
}
