package io.forerun.store;

import static java.util.Objects.requireNonNull;

import io.forerun.stream.live.Catalog;
import io.forerun.stream.live.Lease;
import io.forerun.stream.live.Refusal;
import java.util.List;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** The streams as rows of the table {@code stream}. */
final class PostgresCatalog implements Catalog {
  private static final List<String> TABLES = List.of("journal", "checkpoint", "resource", "part");
  private static final int DELETION_TIMEOUT_MILLIS = 120_000;

  private final Database database;
  private final StreamRepository streams;
  private final TransactionTemplate jpa;
  private final WriterLock lock;

  PostgresCatalog(
      Database database, StreamRepository streams, TransactionTemplate jpa, WriterLock lock) {
    this.database = database;
    this.streams = streams;
    this.jpa = jpa;
    this.lock = lock;
  }

  @Override
  public List<String> names() {
    return database.call(() -> streams.findAll().stream().map(StreamEntity::name).toList());
  }

  @Override
  public Lease claim(String name) {
    lock.requireHeld(name);
    return database.call(() -> requireNonNull(jpa.execute(status -> claimRow(name))));
  }

  @Override
  public void delete(Lease stream) {
    try {
      database.inTransaction(() -> deleteRows(stream));
    } catch (Refusal refusal) {
      if (refusal.reason() != Refusal.Reason.UNKNOWN) {
        throw refusal;
      }
    }
  }

  private Lease claimRow(String name) {
    StreamEntity stream = streams.findByName(name).orElseGet(() -> new StreamEntity(name));
    stream.claim();
    return streams.save(stream).lease();
  }

  private void deleteRows(Lease stream) {
    JdbcTemplate jdbc = database.jdbc();
    String delete = "delete from stream where id = ? and epoch = ?";
    if (jdbc.update(delete, stream.id(), stream.epoch()) == 0) {
      database.requireLease(stream);
    }
    // Millions of rows outlast the usual time-out, which the pool restores afterwards.
    jdbc.execute(
        (ConnectionCallback<Boolean>)
            connection -> {
              connection.setNetworkTimeout(Runnable::run, DELETION_TIMEOUT_MILLIS);
              return true;
            });
    for (String table : TABLES) {
      jdbc.update("delete from " + table + " where stream_id = ?", stream.id());
    }
  }
}
