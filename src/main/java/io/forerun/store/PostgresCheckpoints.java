package io.forerun.store;

import io.forerun.stream.Checkpoint;
import io.forerun.stream.Checkpoint.PartKey;
import io.forerun.stream.Checkpoint.PartRow;
import io.forerun.stream.Checkpoint.ResourceRow;
import io.forerun.stream.DamagedStateException;
import io.forerun.stream.Restorer;
import io.forerun.stream.live.Checkpoints;
import io.forerun.stream.live.Lease;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Checkpoints in the tables {@code checkpoint}, {@code resource} and {@code part}. */
public final class PostgresCheckpoints implements Checkpoints {
  private static final int ROWS_PER_FETCH = 2_000;
  private static final String SHARED = "select * from checkpoint where stream_id = ?";
  private static final String RESOURCES =
      """
      select slot, name, coalesce(size, -1) as size, count, state, checksum,
        (extract(epoch from last_access) * 1000000)::bigint as micros
      from resource where stream_id = ?
      """;
  private static final String PARTS = "select * from part where stream_id = ?";

  private record Head(long position, Restorer restorer) {}

  private final Database database;

  public PostgresCheckpoints(Database database) {
    this.database = database;
  }

  @Override
  public void save(Lease stream, long position, Checkpoint changes) {
    database.inTransaction(
        () -> {
          database.requireLease(stream);
          new CheckpointWriter(database.jdbc(), stream.id()).write(position, changes);
        });
  }

  @Override
  public Optional<Restored> load(Lease stream) {
    List<Head> heads =
        database.call(() -> database.jdbc().query(SHARED, (row, i) -> head(row), stream.id()));
    if (heads.isEmpty()) {
      database.readInPages(RESOURCES, 1, PostgresCheckpoints::orphan, stream.id());
      return Optional.empty();
    }
    Restorer restorer = heads.get(0).restorer();
    database.readInPages(
        RESOURCES, ROWS_PER_FETCH, row -> restorer.add(resource(row)), stream.id());
    database.readInPages(PARTS, ROWS_PER_FETCH, row -> restorer.add(part(row)), stream.id());
    return Optional.of(new Restored(restorer.finish(), heads.get(0).position()));
  }

  private static Head head(ResultSet row) throws SQLException {
    DamagedStateException.requireFormat("checkpoint", row.getInt("format"), Checkpoint.FORMAT);
    long position = row.getLong("position");
    byte[] shared = row.getBytes("state");
    Checksums.verify(row.getInt("checksum"), Checksums.of(position, shared), "checkpoint");
    return new Head(position, new Restorer(shared));
  }

  private static ResourceRow resource(ResultSet row) throws SQLException {
    ResourceRow resource =
        new ResourceRow(
            row.getInt("slot"),
            row.getString("name"),
            row.getLong("size"),
            row.getLong("count"),
            row.getLong("micros"),
            row.getBytes("state"));
    Checksums.verify(row.getInt("checksum"), Checksums.of(resource), "resource");
    return resource;
  }

  private static PartRow part(ResultSet row) throws SQLException {
    PartKey key = new PartKey(row.getString("kind"), row.getLong("number"));
    PartRow part = new PartRow(key, row.getBytes("state"));
    Checksums.verify(row.getInt("checksum"), Checksums.of(part), "part");
    return part;
  }

  private static void orphan(ResultSet row) {
    throw new DamagedStateException("it has resources, but no row in table 'checkpoint'");
  }
}
