package io.forerun.store;

import io.forerun.Failure;
import io.forerun.stream.live.Refusal;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/**
 * Keeps a second service off the database, by an advisory lock on a connection of its own. The lock
 * lapses while the database restarts, so what protects the data is each stream's epoch. This is
 * what makes a second service say so at once, rather than take streams from the first.
 */
public final class WriterLock implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(WriterLock.class.getName());
  private static final String KEY = "hashtext('forerun ' || current_schema())";

  private final DatabaseAddress address;
  private final boolean shared;
  private final Watch keeper;
  private volatile Connection connection;
  private volatile boolean takenOver;

  /** Throws a {@link Failure} that says why, if the database cannot be used. */
  public WriterLock(DatabaseAddress address) {
    this(address, false);
  }

  /** The nodes of a cluster share the lock, so they and a single node keep each other out. */
  public WriterLock(DatabaseAddress address, boolean shared) {
    this.address = address;
    this.shared = shared;
    address.requirePostgres();
    try {
      connection = connect();
      requireUnicode();
      if (!lock()) {
        throw new Failure(
            "Another Forerun process is using the database %s, so this one will not write to it."
                .formatted(address));
      }
    } catch (SQLException e) {
      throw address.unusable(e);
    }
    keeper = new Watch("forerun-lock", this::keep);
  }

  /** Refuses if another process took the lock while it had lapsed. */
  void requireHeld(String stream) {
    if (takenOver) {
      throw Refusal.fenced(stream);
    }
  }

  @Override
  public void close() throws SQLException {
    keeper.close();
    connection.abort(Runnable::run);
  }

  private void keep() {
    try {
      if (!takenOver && connection.isValid(0)) {
        return;
      }
      connection.close();
      connection = connect();
      boolean held = lock();
      if (!held && !takenOver) {
        LOG.log(Level.ERROR, "Another Forerun process has taken over the database.");
      }
      takenOver = !held;
    } catch (SQLException e) {
      LOG.log(Level.DEBUG, "The database is still down.", e);
    }
  }

  private Connection connect() throws SQLException {
    Properties properties = address.properties();
    properties.setProperty("loginTimeout", "10");
    return DriverManager.getConnection(address.url(), properties);
  }

  private void requireUnicode() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet encoding = statement.executeQuery("show server_encoding")) {
      if (encoding.next() && !encoding.getString(1).matches("UTF8|SQL_ASCII")) {
        throw new Failure(
            "The database %s is encoded in %s, which cannot hold every name; it must be UTF8."
                .formatted(address, encoding.getString(1)));
      }
    }
  }

  /** Waits a little, since the session of a process that was just killed may still be ending. */
  private boolean lock() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      // The keepalives free the lock of a machine that has vanished.
      statement.execute(
          "set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 2;"
              + " set tcp_keepalives_count = 3; set lock_timeout = '2s'");
      statement.execute("select pg_advisory_lock" + (shared ? "_shared(" : "(") + KEY + ")");
      return true;
    } catch (SQLException e) {
      if ("55P03".equals(e.getSQLState())) { // lock_not_available
        return false;
      }
      throw e;
    }
  }
}
