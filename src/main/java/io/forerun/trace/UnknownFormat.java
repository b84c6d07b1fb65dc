package io.forerun.trace;

import io.forerun.Failure;
import io.forerun.Printable;
import io.forerun.trace.format.Format;
import io.forerun.trace.format.Sample;
import java.util.function.Function;

/** Words the failure for a file that no format recognizes. */
final class UnknownFormat {
  private UnknownFormat() {}

  static Failure of(String file, Sample sample, Function<Format, String> problemAs) {
    String first = sample.filled().get(0).text();
    return new Failure(
        Printable.of(file)
            + " is in no known format. Its first line is:\n  "
            + Printable.excerpt(first, 200)
            + "\n"
            + "Name one with --format: "
            + String.join(", ", Formats.names())
            + "."
            + hint(first.substring(0, Math.min(first.length(), 1000)), sample, problemAs));
  }

  private static String hint(String text, Sample sample, Function<Format, String> problemAs) {
    if (text.startsWith("PK\003\004")) {
      return "\nIt is a ZIP archive or a workbook; unpack it, or save it as CSV.";
    }
    if (text.matches("\\{\\s*\"[^\"]*\"\\s*:\\s*\\[\\s*\\{.*")) {
      return "\nIts records are inside an object; take them out, as with jq '.NAME'.";
    }
    String likely =
        text.startsWith("{")
            ? "jsonl"
            : text.matches(".*[,;\t].*") || !sample.columns().isEmpty() ? "csv" : "";
    return likely.isEmpty()
        ? ""
        : "\nAs " + likely + ": " + problemAs.apply(Formats.named(likely)) + ".";
  }
}
