package io.forerun.cluster;

import io.forerun.Failure;
import java.lang.System.Logger.Level;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Moves the journal between PostgreSQL and Kafka at a start. No record is copied: it moves only
 * when checkpoints hold all of it, as they do after a clean stop.
 */
final class JournalMove {
  private static final System.Logger LOG = System.getLogger(JournalMove.class.getName());
  private static final int NAMES_SHOWN = 5;

  private static final String AHEAD_IN_POSTGRES =
      """
      select distinct name from stream join journal on stream_id = id
      left join checkpoint using (stream_id)
      where journal.position > coalesce(checkpoint.position, 0) order by name
      """;
  private static final String AHEAD_IN_KAFKA =
      "select name from stream join backlog on stream_id = id order by name";
  private static final String BEGIN =
      """
      with begun as (
        insert into topic (name, id, partitions, base)
        select ?, ?, ?, coalesce(max(position), 0) + 1 from checkpoint
        on conflict do nothing returning partitions)
      insert into owner (partition) select generate_series(0, partitions - 1) from begun
      """;
  private static final String END =
      """
      with owners as (delete from owner), backlogs as (delete from backlog) delete from topic
      """;

  private final JdbcClient sql;

  JournalMove(JdbcClient sql) {
    this.sql = sql;
  }

  /** Returns the topic that the cluster uses, which is this one if the cluster is new. */
  Topic toKafka(String name, String id, int partitions) {
    List<String> ahead = names(AHEAD_IN_POSTGRES);
    if (!ahead.isEmpty()) {
      throw new Failure(
          ("A single node left events in this database that no checkpoint holds (%s); start it"
                  + " once without FORERUN_KAFKA_BOOTSTRAP_SERVERS, and stop it with SIGTERM.")
              .formatted(some(ahead)));
    }
    sql.sql(BEGIN).params(name, id, partitions).update();
    Topic topic =
        sql.sql("select name, id, partitions, base from topic")
            .query(
                (row, i) ->
                    new Topic(row.getString(1), row.getString(2), row.getInt(3), row.getLong(4)))
            .single();
    if (!topic.id().equals(id)) {
      throw new Failure(
          ("This database's journal is in the Kafka topic %s with the id %s, not in %s with the id"
                  + " %s; to change topics, stop every node, and start one once without"
                  + " FORERUN_KAFKA_BOOTSTRAP_SERVERS.")
              .formatted(topic.name(), topic.id(), name, id));
    }
    return topic;
  }

  /** The caller must have the database to itself. */
  void toPostgres(KafkaSettings settings) {
    List<String> ahead = names(AHEAD_IN_KAFKA);
    List<String> precious = ahead.stream().filter(name -> !settings.acceptsLossOf(name)).toList();
    if (!precious.isEmpty()) {
      throw new Failure(
          ("A cluster left events in Kafka that no checkpoint holds (%s); start one node with"
                  + " FORERUN_KAFKA_BOOTSTRAP_SERVERS and stop it with SIGTERM, or give them up"
                  + " with %s.")
              .formatted(some(precious), KafkaSettings.ACCEPT_LOSS));
    }
    for (String name : ahead) {
      LOG.log(Level.WARNING, "Stream ''{0}'' goes on without its events in Kafka.", name);
    }
    if (sql.sql(END).update() > 0) {
      LOG.log(Level.INFO, "The journal has moved from Kafka to PostgreSQL.");
    }
  }

  private List<String> names(String query) {
    return sql.sql(query).query((row, i) -> row.getString(1)).list();
  }

  private static String some(List<String> names) {
    int shown = Math.min(names.size(), NAMES_SHOWN);
    String more = names.size() > shown ? " and " + (names.size() - shown) + " more" : "";
    return "streams: " + String.join(", ", names.subList(0, shown)) + more;
  }
}
