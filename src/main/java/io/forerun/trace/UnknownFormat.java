package io.forerun.trace;

import io.forerun.Failure;
import io.forerun.Printable;
import io.forerun.trace.format.Format;
import io.forerun.trace.format.Sample;
import io.forerun.trace.input.Line;
import java.util.function.Function;

/** Words the failure for a file that no format recognizes. */
final class UnknownFormat {
  private UnknownFormat() {}

  static Failure of(String file, Sample sample, Function<Format, String> problemAs) {
    Line first =
        sample.lines().stream()
            .filter(line -> !line.text().isBlank() || line.problem() != null)
            .findFirst()
            .orElseThrow();
    return new Failure(
        Printable.of(file)
            + " is in no known format. Its first line is:\n  "
            + Printable.excerpt(first.text(), 200)
            + "\n"
            + hint(first, sample, problemAs)
            + "Name one with --format: "
            + String.join(", ", Formats.names())
            + ".");
  }

  private static String hint(Line first, Sample sample, Function<Format, String> problemAs) {
    String text = first.text();
    if (first.problem() != null) {
      return "It cannot be read: " + first.problem() + ".\n";
    }
    if (text.startsWith("PK\003\004")) {
      return "It is a ZIP archive or a workbook; unpack it, or save it as CSV.\n";
    }
    if (text.matches("\\[\\s*(\\{.*)?|\\{\\s*")) {
      return "JSON needs one object on each line, which jq -c '.[]' makes of an array.\n";
    }
    String likely =
        text.startsWith("{")
            ? "jsonl"
            : text.matches(".*[,;\t].*") || !sample.columns().isEmpty() ? "csv" : "";
    return likely.isEmpty()
        ? ""
        : "As " + likely + ": " + problemAs.apply(Formats.named(likely)) + ".\n";
  }
}
