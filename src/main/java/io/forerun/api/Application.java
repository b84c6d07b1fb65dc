package io.forerun.api;

import io.forerun.stream.live.Catalog;
import io.forerun.stream.live.Checkpoints;
import io.forerun.stream.live.Journal;
import io.forerun.stream.live.Storage;
import io.forerun.stream.live.Streams;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;

/** The root of the Spring configuration. META-INF/spring lists its auto-configurations. */
@SpringBootConfiguration(proxyBeanMethods = false)
@ComponentScan({"io.forerun.api", "io.forerun.store"})
@ImportAutoConfiguration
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
