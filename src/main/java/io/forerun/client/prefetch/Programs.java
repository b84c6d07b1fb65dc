package io.forerun.client.prefetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and tries other programs. */
final class Programs {
  private Programs() {}

  /** Returns the files that a shell would consider for this name. */
  static List<File> named(String name) {
    String folders = requireNonNullElse(System.getenv("PATH"), "/bin:/usr/bin");
    Stream<File> places =
        name.contains("/")
            ? Stream.of(new File(name))
            : Stream.of(folders.split(":", -1)).map(f -> new File(f.isEmpty() ? "." : f, name));
    return places.filter(File::exists).toList();
  }

  static boolean canRun(String name) {
    return named(name).stream().anyMatch(file -> file.isFile() && file.canExecute());
  }

  /** Runs a short call, and returns null if it ends well and says nothing. */
  static @Nullable String complaintOf(List<String> call) throws InterruptedException {
    if (!canRun(call.get(0))) {
      return "it is not installed";
    }
    try {
      Process process = new ProcessBuilder(call).redirectErrorStream(true).start();
      String said = new String(process.getInputStream().readAllBytes(), UTF_8);
      int status = process.waitFor();
      return said.lines().findFirst().orElse(status == 0 ? null : "status " + status);
    } catch (IOException e) {
      return e.toString();
    }
  }
}
