package io.forerun.trace.memory;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.forerun.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.function.Consumer;

/** The secret that keeps anyone from finding a visitor's session by trying addresses. */
public final class SessionKey {
  private static final String VARIABLE = "FORERUN_SESSION_KEY";

  private SessionKey() {}

  /** Returns the key of the environment, or the user's own, which it makes on first use. */
  public static byte[] load(StateDirectory state, Consumer<String> warnings) {
    String given = System.getenv(VARIABLE);
    if (given != null && !given.isBlank()) {
      return given.strip().getBytes(UTF_8);
    }
    Path file = state.path().resolve("session.key");
    try {
      if (!Files.exists(file)) {
        state.createIfAbsent(file, (fresh() + "\n").getBytes(UTF_8));
      }
      String key = Files.readString(file, ISO_8859_1).strip();
      if (key.isEmpty()) {
        throw new Failure(file + " is empty; delete it to get a new key");
      }
      return key.getBytes(ISO_8859_1);
    } catch (IOException e) {
      warnings.accept(
          "cannot keep a key in "
              + file
              + ", so the next run will name sessions differently; set "
              + VARIABLE
              + " or XDG_STATE_HOME");
      return fresh().getBytes(UTF_8);
    }
  }

  private static String fresh() {
    byte[] key = new byte[32];
    new SecureRandom().nextBytes(key);
    return HexFormat.of().formatHex(key);
  }
}
