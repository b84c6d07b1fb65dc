package io.forerun.cluster;

import io.forerun.Failure;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The settings under {@code forerun.kafka}, which docs/cluster.md explains. */
@ConfigurationProperties("forerun.kafka")
public record KafkaSettings(
    @DefaultValue List<String> bootstrapServers,
    @DefaultValue("forerun-journal") String topic,
    @DefaultValue("48") int partitions,
    @Nullable URI nodeUrl,
    @DefaultValue Map<String, String> properties,
    @DefaultValue Set<String> acceptLoss) {
  static final String ACCEPT_LOSS = "FORERUN_KAFKA_ACCEPT_LOSS";

  public KafkaSettings {
    if (partitions < 1) {
      throw new Failure("forerun.kafka.partitions must be 1 or more.");
    }
    if (nodeUrl != null && !nodeUrl.toString().matches("https?://[^/@?#]+/?")) {
      throw new Failure("forerun.kafka.node-url must look like http://host:8080.");
    }
  }

  boolean acceptsLossOf(String stream) {
    return acceptLoss.contains(stream) || acceptLoss.contains("*");
  }

  /** Names the brokers, and leaves out the properties, which may hold a password. */
  @Override
  public String toString() {
    return String.join(",", bootstrapServers);
  }
}
