package io.forerun.store;

import io.forerun.stream.live.Catalog;
import io.forerun.stream.live.Lease;
import io.forerun.stream.live.Refusal;
import java.util.List;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;

/** The streams as rows of the table {@code stream}. What a restart needs does not wait for JPA. */
final class PostgresCatalog implements Catalog {
  private static final List<String> TABLES = List.of("journal", "checkpoint", "resource", "part");
  private static final String CLAIM =
      "update stream set epoch = epoch + 1 where name = ? returning id, epoch";
  private static final int DELETION_TIMEOUT_MILLIS = 120_000;

  private final Database database;
  private final Repositories repositories;
  private final WriterLock lock;

  PostgresCatalog(Database database, Repositories repositories, WriterLock lock) {
    this.database = database;
    this.repositories = repositories;
    this.lock = lock;
  }

  @Override
  public List<String> names() {
    return database.call(
        () -> database.jdbc().query("select name from stream", (row, i) -> row.getString(1)));
  }

  /** The update waits for the writes under way, each of which holds a share of the row's lock. */
  @Override
  public Lease claim(String name) {
    lock.requireHeld(name);
    RowMapper<Lease> lease = (row, i) -> new Lease(row.getLong("id"), name, row.getLong("epoch"));
    return database.call(() -> database.jdbc().query(CLAIM, lease, name)).stream()
        .findFirst()
        .orElseGet(() -> create(name));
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

  private Lease create(String name) {
    return repositories
        .call(StreamRepository.class, streams -> streams.save(new StreamEntity(name)))
        .lease();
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
