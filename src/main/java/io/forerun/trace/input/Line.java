package io.forerun.trace.input;

import org.jspecify.annotations.Nullable;

/**
 * One line of a file.
 *
 * @param number counted from 1
 * @param ending what ended it; empty for a last line that may have been cut
 * @param problem why the text is not the whole line, if it is not
 */
public record Line(long number, String text, String ending, @Nullable String problem) {
  public Line(long number, String text) {
    this(number, text, "\n", null);
  }
}
