package io.forerun.cluster;

import io.forerun.store.Database;
import io.forerun.stream.live.Lease;
import io.forerun.stream.live.Refusal;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * What PostgreSQL knows of the journal in Kafka: which streams have records there that no
 * checkpoint holds, and from where. That tells a loss from an idle stream, and spares an idle one
 * the reading. It is written when a stream wakes and when it comes to rest, not at every commit.
 */
final class Backlogs {
  // The lock makes a claim wait, so that the next owner sees the row.
  private static final String OPEN =
      """
      insert into backlog select id, ?, ? from stream where id = ? and epoch = ? for share
      on conflict (stream_id) do update set reaches = greatest(backlog.reaches, excluded.reaches)
      """;
  private static final String CLOSE =
      """
      delete from backlog where reaches <= :reaches and stream_id = (
        select id from stream join checkpoint on stream_id = id
        where id = :id and epoch = :epoch and position >= :end for share of stream)
      """;

  /** The needed records begin no earlier than {@code first}, and go at least to {@code reaches}. */
  record Backlog(long first, long reaches) {}

  private final Database database;
  private final JdbcClient sql;

  Backlogs(Database database, JdbcClient sql) {
    this.database = database;
    this.sql = sql;
  }

  Optional<Backlog> of(Lease stream) {
    return database.call(
        () ->
            sql.sql("select first, reaches from backlog where stream_id = ?")
                .param(stream.id())
                .query((row, i) -> new Backlog(row.getLong(1), row.getLong(2)))
                .optional());
  }

  /** Notes that a stream has a backlog, unless the lease is no longer good. */
  void open(Lease stream, Backlog backlog) {
    var statement =
        sql.sql(OPEN).params(backlog.first(), backlog.reaches(), stream.id(), stream.epoch());
    if (database.call(statement::update) == 0) {
      requireLease(stream);
      throw Refusal.fenced(stream.name());
    }
  }

  /**
   * Notes that a stream has no backlog, if a checkpoint holds its journal's {@code end}.
   *
   * @param reaches keeps a statement that timed out from closing a later backlog
   */
  void close(Lease stream, long end, long reaches) {
    database.call(
        sql.sql(CLOSE)
                .param("id", stream.id())
                .param("epoch", stream.epoch())
                .param("end", end)
                .param("reaches", reaches)
            ::update);
  }

  void requireLease(Lease stream) {
    database.checkLease(stream);
  }
}
