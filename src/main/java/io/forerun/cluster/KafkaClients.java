package io.forerun.cluster;

import io.forerun.Failure;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.springframework.core.NestedExceptionUtils;

/** Kafka's clients. The user's properties override preferences, and never what safety needs. */
record KafkaClients(KafkaSettings settings) {

  Admin admin() {
    return Admin.create(
        configure(
            Map.of("request.timeout.ms", 10_000, "default.api.timeout.ms", 30_000), Map.of()));
  }

  Producer<String, byte[]> producer() {
    // Writes are gathered before they get here, and a broker that is down must fail them soon.
    Map<String, Object> preferred =
        Map.of(
            "linger.ms", 0,
            "max.block.ms", 3_000,
            "request.timeout.ms", 3_000,
            "delivery.timeout.ms", 6_000);
    return new KafkaProducer<>(
        configure(preferred, Map.of("acks", "all", "enable.idempotence", true)),
        new StringSerializer(),
        new ByteArraySerializer());
  }

  Consumer<byte[], byte[]> reader() {
    return consumer(
        Map.of("fetch.max.wait.ms", 20, "default.api.timeout.ms", 5_000),
        Map.of("auto.offset.reset", "none"));
  }

  /** Only the classic protocol lets a client ask for a session of less than 45 seconds. */
  Consumer<byte[], byte[]> member() {
    return consumer(
        Map.of(
            "session.timeout.ms", 6_000,
            "heartbeat.interval.ms", 500,
            "max.poll.interval.ms", 60_000),
        Map.of(
            "group.id", settings.topic(),
            "group.protocol", "classic",
            "partition.assignment.strategy", CooperativeStickyAssignor.class.getName()));
  }

  /** Explains why a start has failed. */
  Failure unusable(Exception e) {
    return new Failure("Cannot use Kafka at %s: %s".formatted(settings, cause(e)), e);
  }

  /** Returns what lies at the bottom of a client's exception. */
  static String cause(Throwable failure) {
    Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
    return root.getMessage() == null ? root.toString() : root.getMessage();
  }

  private Consumer<byte[], byte[]> consumer(
      Map<String, Object> preferred, Map<String, Object> required) {
    Map<String, Object> all = configure(preferred, required);
    all.putAll(Map.of("enable.auto.commit", false, "allow.auto.create.topics", false));
    return new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  private Map<String, Object> configure(
      Map<String, Object> preferred, Map<String, Object> required) {
    Map<String, Object> all = new HashMap<>(preferred);
    all.put("enable.metrics.push", false);
    all.putAll(settings.properties());
    all.putAll(required);
    all.put("bootstrap.servers", settings.bootstrapServers());
    return all;
  }
}
