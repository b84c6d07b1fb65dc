package io.forerun.api.routing;

import io.forerun.api.Limits;
import io.forerun.cluster.Partitions;
import io.forerun.cluster.Topology;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.Filter;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class RoutingConfiguration {

  /** It comes last, so a request has passed the checks of access before it is sent on. */
  @Bean
  FilterRegistrationBean<Filter> routing(Topology topology, Limits limits, MeterRegistry meters) {
    FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>();
    registration.setEnabled(topology.partitions().isPresent());
    registration.addUrlPatterns("/v1/*");
    registration.setFilter(
        topology
            .partitions()
            .map(partitions -> router(partitions, limits, meters))
            .orElse((request, response, chain) -> chain.doFilter(request, response)));
    return registration;
  }

  @Bean
  HealthIndicator clusterHealth(Topology topology) {
    return () ->
        topology.partitions().map(Partitions::isInTouch).orElse(true)
            ? Health.up().build()
            : Health.down().build();
  }

  private static Filter router(Partitions partitions, Limits limits, MeterRegistry meters) {
    Gauge.builder("forerun.partitions.served", partitions::served).register(meters);
    Gauge.builder("forerun.partitions.ownerless", partitions::ownerless).register(meters);
    Peers peers = new Peers(partitions, meters.counter("forerun.forwarded"));
    return new Router(partitions, peers, limits.bodySize().toBytes());
  }
}
