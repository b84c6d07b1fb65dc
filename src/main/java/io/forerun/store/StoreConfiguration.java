package io.forerun.store;

import com.zaxxer.hikari.HikariDataSource;
import io.forerun.Failure;
import io.forerun.store.embedded.EmbeddedPostgres;
import io.forerun.stream.live.Catalog;
import io.forerun.stream.live.Checkpoints;
import io.forerun.stream.live.Journal;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.transaction.support.TransactionTemplate;

/** Opens the database in this order: its server, the lock, the pool, the migrations. */
@Configuration(proxyBeanMethods = false)
class StoreConfiguration {

  @Bean
  DatabaseServer databaseServer(Environment settings) {
    String url = settings.getProperty("spring.datasource.url", "");
    if (url.isEmpty()) {
      return EmbeddedPostgres.start(Path.of(settings.getRequiredProperty("forerun.data-dir")));
    }
    DatabaseAddress address =
        new DatabaseAddress(
            url,
            settings.getProperty("spring.datasource.username", ""),
            settings.getProperty("spring.datasource.password", ""));
    return () -> address;
  }

  @Bean
  WriterLock writerLock(DatabaseServer server) {
    return new WriterLock(server.address());
  }

  @Bean
  HikariDataSource dataSource(DatabaseServer server, WriterLock heldFirst) {
    return Database.pool(server.address());
  }

  @Bean
  FlywayMigrationStrategy migrations() {
    return StoreConfiguration::migrate;
  }

  @Bean
  @DependsOnDatabaseInitialization
  Database database(DataSource connections) {
    return new Database(connections);
  }

  @Bean
  Catalog catalog(
      Database database, StreamRepository streams, TransactionTemplate jpa, WriterLock lock) {
    return new PostgresCatalog(database, streams, jpa, lock);
  }

  @Bean
  Journal journal(Database database) {
    return new PostgresJournal(database);
  }

  @Bean
  Checkpoints checkpoints(Database database) {
    return new PostgresCheckpoints(database);
  }

  private static void migrate(Flyway flyway) {
    try {
      flyway.migrate();
    } catch (FlywayValidateException e) {
      boolean newer =
          Arrays.stream(flyway.info().all())
              .anyMatch(migration -> migration.getState() == MigrationState.FUTURE_SUCCESS);
      throw newer
          ? new Failure("The database is from a newer version of Forerun; it is left as it is.", e)
          : e;
    }
  }
}
