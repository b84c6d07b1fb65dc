package io.forerun.trace.memory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A directory that only its user can read, whose files appear whole or not at all. */
public record StateDirectory(Path path) {
  /** Follows the XDG convention on every system. */
  public static StateDirectory ofUser() {
    String state = System.getenv("XDG_STATE_HOME");
    if (state != null && !state.isBlank()) {
      return new StateDirectory(Path.of(state, "forerun"));
    }
    String home = requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    return new StateDirectory(Path.of(home, ".local", "state", "forerun"));
  }

  void replace(Path file, byte[] content) throws IOException {
    Files.move(draft(file, content), file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Of several processes that try at once, one wins. */
  void createIfAbsent(Path file, byte[] content) throws IOException {
    Path draft = draft(file, content);
    try {
      Files.createLink(file, draft);
    } catch (IOException | UnsupportedOperationException e) {
      if (!Files.exists(file)) {
        Files.move(draft, file);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A temporary file is private to its user from the start. */
  private Path draft(Path file, byte[] content) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    return Files.write(Files.createTempFile(path, "draft", null), content);
  }
}
