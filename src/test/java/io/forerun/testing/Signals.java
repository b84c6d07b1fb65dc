package io.forerun.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Signals for processes that a test has started. */
public final class Signals {
  private Signals() {}

  /** Takes a name such as STOP or CONT. */
  public static void send(String signal, ProcessHandle process) {
    try {
      new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
          .start()
          .onExit()
          .join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the embedded PostgreSQL that runs in a data directory. */
  public static Optional<ProcessHandle> postgresIn(Path dataDirectory) {
    try {
      return Files.readAllLines(dataDirectory.resolve("postgres/postmaster.pid")).stream()
          .findFirst()
          .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
          .filter(process -> process.info().command().orElse("").endsWith("/postgres"));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
