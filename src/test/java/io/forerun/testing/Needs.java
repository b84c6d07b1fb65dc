package io.forerun.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What a test needs from the machine. Where it is missing the test skips, or fails under CI. */
public final class Needs {
  private Needs() {}

  /** Returns a file of the reference material, such as {@code traces/nasa-day.csv.gz}. */
  public static Path shared(String name) {
    Path file = Path.of("..", "shared", name).toAbsolutePath().normalize();
    that(Files.exists(file), "../shared/" + name);
    return file;
  }

  public static Path program(String name) {
    String path = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    Optional<Path> found =
        Stream.of(path.split(File.pathSeparator, -1))
            .map(directory -> Path.of(directory, name))
            .filter(Files::isExecutable)
            .findFirst();
    that(found.isPresent(), "the program " + name);
    return found.orElseThrow();
  }

  public static void root() {
    that(isRoot(), "root");
  }

  public static boolean isRoot() {
    return "root".equals(System.getProperty("user.name"));
  }

  public static void that(boolean present, String what) {
    if (present) {
      return;
    }
    if ("true".equals(System.getenv("CI"))) {
      fail("This test needs " + what);
    }
    abort("Skipped: needs " + what);
  }
}
