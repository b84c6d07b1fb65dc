package io.forerun.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the service keeps its data. */
final class DataOptions {
  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      defaultValue = "${env:FORERUN_DATA_DIR}",
      description = "Default: FORERUN_DATA_DIR, or forerun in the user's data directory.")
  private @Nullable Path directory;

  Path directory() {
    return (directory != null ? directory : userData().resolve("forerun")).toAbsolutePath();
  }

  private static Path userData() {
    Path configured = Path.of(System.getenv().getOrDefault("XDG_DATA_HOME", ""));
    if (configured.isAbsolute()) {
      return configured;
    }
    Path home = Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    return home.resolve(mac ? "Library/Application Support" : ".local/share");
  }
}
