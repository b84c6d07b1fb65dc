package io.forerun.api.access;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The settings under {@code forerun.access}, which docs/settings.md explains. */
@ConfigurationProperties("forerun.access")
record AccessSettings(
    @DefaultValue("false") boolean requireTokens,
    @DefaultValue List<String> hosts,
    @DefaultValue List<String> corsOrigins,
    @DefaultValue("50000") int tokenRate) {
  AccessSettings {
    if (tokenRate < 1 || tokenRate > 1_000_000_000) {
      throw new IllegalArgumentException("token-rate must be from 1 to 1000000000.");
    }
  }

  /** Takes the address that the service listens on, or null for all of them. */
  boolean mayBeOpenOn(@Nullable InetAddress address) {
    return !requireTokens && address != null && address.isLoopbackAddress();
  }
}
