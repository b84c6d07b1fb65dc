package io.forerun.api;

import io.forerun.stream.live.Catalog;
import io.forerun.stream.live.Checkpoints;
import io.forerun.stream.live.Journal;
import io.forerun.stream.live.Storage;
import io.forerun.stream.live.Streams;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

/** The root of the service's Spring configuration. */
@SpringBootApplication(
    scanBasePackages = {"io.forerun.api", "io.forerun.store"},
    proxyBeanMethods = false)
@AutoConfigurationPackage(basePackages = "io.forerun.store")
@EnableConfigurationProperties(Limits.class)
class Application {

  /** Streams are open before the port is, so a service that is reachable can answer. */
  @Bean
  Streams streams(
      Catalog catalog,
      Journal journal,
      Checkpoints checkpoints,
      Limits limits,
      @Value("${forerun.checkpoint-interval:30s}") Duration checkpointInterval) {
    Storage storage = new Storage(catalog, journal, checkpoints);
    Streams streams = new Streams(storage, limits.forStreams(checkpointInterval));
    streams.load(name -> true);
    return streams;
  }
}
