package io.forerun.store;

import io.forerun.stream.DamagedStateException;
import io.forerun.stream.live.Journal;
import io.forerun.stream.live.Lease;
import io.forerun.stream.live.Refusal;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.springframework.jdbc.core.RowCallbackHandler;

/** The journal as a table. Positions count from 1, so its key refuses a second successor. */
public final class PostgresJournal implements Journal {
  // One statement, and so one round trip, that checks the lease too.
  private static final String APPEND =
      """
      insert into journal (stream_id, position, record)
      select id, ?, ? from stream where id = ? and epoch = ? for share
      """;
  private static final String REPLAY =
      "select position, record from journal where stream_id = ? and position > ? order by position";
  private static final int RECORDS_PER_FETCH = 8;

  private final Database database;

  public PostgresJournal(Database database) {
    this.database = database;
  }

  @Override
  public long append(Lease stream, long after, byte[] record) {
    return database.call(
        () -> {
          if (database.jdbc().update(APPEND, after + 1, record, stream.id(), stream.epoch()) == 0) {
            database.requireLease(stream);
            throw Refusal.fenced(stream.name());
          }
          return after + 1;
        });
  }

  @Override
  public void replay(Lease stream, long after, Reader reader) {
    RowCallbackHandler inSequence =
        new RowCallbackHandler() {
          private long expected = after + 1;

          @Override
          public void processRow(ResultSet row) throws SQLException {
            if (row.getLong("position") != expected) {
              throw new DamagedStateException("record " + expected + " of its journal is missing");
            }
            reader.read(expected++, row.getBytes("record"));
          }
        };
    database.readInPages(REPLAY, RECORDS_PER_FETCH, inSequence, stream.id(), after);
  }

  @Override
  public void discard(Lease stream, long position) {
    String delete = "delete from journal where stream_id = ? and position <= ?";
    database.call(() -> database.jdbc().update(delete, stream.id(), position));
  }
}
