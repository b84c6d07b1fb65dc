package io.forerun.trace.format;

import io.forerun.trace.input.Line;
import java.util.List;
import java.util.Map;

/**
 * The beginning of a file.
 *
 * @param columns the user's mapping from a role, such as {@code resource}, to a column
 */
public record Sample(List<Line> lines, Map<String, String> columns) {
  /** Returns the lines that are whole and not blank. */
  public List<Line> filled() {
    return lines.stream().filter(l -> l.problem() == null && !l.text().isBlank()).toList();
  }
}
