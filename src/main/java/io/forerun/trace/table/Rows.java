package io.forerun.trace.table;

import io.forerun.trace.input.Line;
import java.util.List;

/** Takes the rows of a table, each with a cell for every column. */
@FunctionalInterface
public interface Rows {
  /** Reports one finding for the row, at once or later, or throws {@link UnreadableException}. */
  void read(Line first, List<String> cells);

  default void finish() {}
}
