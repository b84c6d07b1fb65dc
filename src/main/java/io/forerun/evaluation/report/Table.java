package io.forerun.evaluation.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Rows of text under a header, for the terminal or a page. The first column names the row. */
record Table(List<String> header, List<List<String>> rows) {

  /** Builds a table column by column. */
  static final class Of<T> {
    private final List<T> items;
    private final List<String> header = new ArrayList<>();
    private final List<Function<T, String>> cells = new ArrayList<>();

    Of(List<T> items) {
      this.items = items;
    }

    Of<T> column(String title, Function<T, String> cell) {
      header.add(title);
      cells.add(cell);
      return this;
    }

    Of<T> columnIf(boolean wanted, String title, Function<T, String> cell) {
      return wanted ? column(title, cell) : this;
    }

    Table build() {
      return new Table(
          header,
          items.stream().map(item -> cells.stream().map(c -> c.apply(item)).toList()).toList());
    }
  }

  String text() {
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(0, header);
    int[] widths =
        IntStream.range(0, header.size())
            .map(column -> lines.stream().mapToInt(l -> l.get(column).length()).max().orElse(0))
            .toArray();
    return lines.stream().map(line -> align(line, widths)).collect(joining("\n"));
  }

  String html() {
    return "<table><thead>%s</thead><tbody>%s</tbody></table>"
        .formatted(
            htmlRow("th", header), rows.stream().map(r -> htmlRow("td", r)).collect(joining()));
  }

  private static String align(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      String padding = " ".repeat(widths[column] - cells.get(column).length());
      line.append(column == 0 ? cells.get(0) + padding : "  " + padding + cells.get(column));
    }
    return line.toString();
  }

  private static String htmlRow(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> HtmlReport.element(tag, cell))
        .collect(joining("", "<tr>", "</tr>\n"));
  }
}
