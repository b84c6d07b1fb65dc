package io.forerun.cli;

import static java.util.Objects.requireNonNullElse;

import io.forerun.Printable;
import io.forerun.client.ServiceClient;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where the service is, for every command that calls one. */
final class ServiceOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:FORERUN_URL}",
      description =
          "The service (default: FORERUN_URL, or http://127.0.0.1:8080). "
              + "A token is taken from FORERUN_TOKEN.")
  private @Nullable String url;

  ServiceClient client() {
    return new ServiceClient(url(), token());
  }

  private URI url() {
    String given = url == null || url.isBlank() ? "127.0.0.1:8080" : url.strip();
    try {
      URI parsed = new URI(given.contains("://") ? given : "http://" + given);
      String authority = requireNonNullElse(parsed.getRawAuthority(), "");
      if (authority.contains("@")) {
        throw wrongCall("--url takes no password; put a token in FORERUN_TOKEN");
      }
      if (requireNonNullElse(parsed.getScheme(), "").matches("(?i)https?")
          && !authority.isEmpty()
          && parsed.getPort() <= 0xffff
          && parsed.getRawQuery() == null
          && parsed.getRawFragment() == null) {
        return parsed;
      }
      throw notAUrl(given);
    } catch (URISyntaxException e) {
      throw notAUrl(given);
    }
  }

  private @Nullable String token() {
    String token = requireNonNullElse(System.getenv("FORERUN_TOKEN"), "").strip();
    if (!token.matches("[!-~]*")) {
      throw wrongCall("FORERUN_TOKEN holds a space or another character that no token has");
    }
    return token.isEmpty() ? null : token;
  }

  private ParameterException notAUrl(String given) {
    return wrongCall("--url must look like http://host:8080, not '" + Printable.of(given) + "'");
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
