package io.forerun.bench.http;

import io.forerun.event.Event;
import io.forerun.store.DatabaseAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** The plain way to store events: one committed INSERT each, in order, and no learning. */
final class InsertBaseline {
  private static final long NANOS = 4_000_000_000L;

  private InsertBaseline() {}

  static double eventsPerSecond(DatabaseAddress database, List<Event> events) throws SQLException {
    try (Connection connection =
        DriverManager.getConnection(database.url(), database.properties())) {
      connection
          .createStatement()
          .execute(
              "create table baseline (resource text, session text, program text, time bigint, size bigint)");
      PreparedStatement insert =
          connection.prepareStatement("insert into baseline values (?, ?, ?, ?, ?)");
      long start = System.nanoTime();
      int count = 0;
      while (System.nanoTime() - start < NANOS) {
        Event event = events.get(count++ % events.size());
        insert.setString(1, event.resource());
        insert.setString(2, event.session());
        insert.setString(3, event.program());
        insert.setLong(4, event.time());
        insert.setLong(5, event.size());
        insert.execute();
      }
      return 1e9 * count / (System.nanoTime() - start);
    }
  }
}
