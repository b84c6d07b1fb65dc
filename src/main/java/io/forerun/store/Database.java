package io.forerun.store;

import com.zaxxer.hikari.HikariDataSource;
import io.forerun.stream.live.Lease;
import io.forerun.stream.live.Refusal;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** The connections to PostgreSQL. Whatever goes wrong on them becomes a {@link Refusal}. */
public final class Database {
  private static final String EPOCH = "select epoch from stream where id = ?";

  private final JdbcTemplate jdbc;
  private final TransactionTemplate transactions;
  private final Outage outage = new Outage(Database.class, "The database answers again.");

  public Database(DataSource connections) {
    jdbc = new JdbcTemplate(connections);
    transactions = new TransactionTemplate(new JdbcTransactionManager(connections));
  }

  /** Returns a pool whose time-outs turn a database that is down or hangs into a quick failure. */
  public static HikariDataSource pool(DatabaseAddress address) {
    HikariDataSource pool = new HikariDataSource();
    pool.setPoolName("forerun");
    pool.setJdbcUrl(address.url());
    pool.setDataSourceProperties(address.properties());
    pool.addDataSourceProperty("socketTimeout", "10");
    pool.setConnectionTimeout(2_000);
    pool.setValidationTimeout(1_000);
    pool.setMinimumIdle(2);
    pool.setMaximumPoolSize(10);
    // A paused process must not keep its row locks, and a commit must mean "on disk".
    pool.setConnectionInitSql(
        """
        set idle_in_transaction_session_timeout = '8s';
        select set_config('synchronous_commit', 'on', false)
        where current_setting('synchronous_commit') = 'off'
        """);
    return pool;
  }

  /** Runs work that uses the database, by JDBC or JPA. */
  public <T> T call(Supplier<T> work) {
    try {
      T result = work.get();
      outage.end();
      return result;
    } catch (DataAccessException | TransactionException | PersistenceException e) {
      throw outage.refusal("The database cannot be used for now: " + cause(e), e);
    }
  }

  JdbcTemplate jdbc() {
    return jdbc;
  }

  void inTransaction(Runnable work) {
    call(
        () -> {
          transactions.executeWithoutResult(status -> work.run());
          return true;
        });
  }

  /** Reads a result of any size through a cursor. */
  void readInPages(String query, int pageRows, RowCallbackHandler reader, Object... arguments) {
    inTransaction(
        () -> {
          // It locks no row, and learning a page of the journal can take a while.
          jdbc.execute("set local idle_in_transaction_session_timeout = 0");
          jdbc.query(
              query,
              statement -> {
                statement.setFetchSize(pageRows);
                new ArgumentPreparedStatementSetter(arguments).setValues(statement);
              },
              reader);
        });
  }

  /** Refuses a lease that is no longer good. In a transaction it then stays good to the end. */
  void requireLease(Lease lease) {
    requireEpoch(lease, epochs(lease, EPOCH + " for share"));
  }

  /** Refuses likewise, but takes no lock, and so writes nothing. */
  public void checkLease(Lease lease) {
    requireEpoch(lease, call(() -> epochs(lease, EPOCH)));
  }

  private List<Long> epochs(Lease lease, String query) {
    return jdbc.query(query, (row, i) -> row.getLong(1), lease.id());
  }

  private static void requireEpoch(Lease lease, List<Long> epochs) {
    if (epochs.isEmpty()) {
      throw Refusal.unknown(lease.name());
    }
    if (epochs.get(0) != lease.epoch()) {
      throw Refusal.fenced(lease.name());
    }
  }

  /** Returns the first line of what the driver or the server said. */
  public static String cause(Throwable failure) {
    Throwable telling = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      telling = cause instanceof SQLException ? cause : telling;
    }
    return String.valueOf(telling.getMessage()).lines().findFirst().orElse("");
  }
}
