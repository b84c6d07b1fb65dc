package io.forerun.model.auto;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * The weights that every stream starts from. The file {@code prior.txt} holds each signal's name
 * and then its cells, in hundredths of a bit. {@code PriorFitting}, among the tests, writes it.
 */
final class Prior {
  static final float UNIT = 0.01f;
  static final float[] WEIGHTS = read();

  private Prior() {}

  private static float[] read() {
    try (InputStream file = Objects.requireNonNull(Prior.class.getResourceAsStream("prior.txt"))) {
      return parse(new String(file.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static float[] parse(String text) {
    float[] weights = new float[Signal.CELLS];
    int cell = 0;
    for (String word : text.strip().split("\\s+", -1)) {
      if (Character.isLetter(word.charAt(0))) {
        cell = Signal.valueOf(word).start();
      } else {
        weights[cell++] = UNIT * Integer.parseInt(word);
      }
    }
    return weights;
  }
}
