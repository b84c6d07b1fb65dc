package io.forerun.bench.papers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Prints the figures of docs/choosing-a-model.md, with a column for each trace. */
final class PapersBenchmark {
  private PapersBenchmark() {}

  public static void main(String[] files) throws IOException {
    Map<String, Map<String, Double>> traces = new LinkedHashMap<>();
    for (String file : files) {
      Path trace = Path.of(file);
      System.err.println("Measuring " + trace);
      traces.put(trace.getFileName().toString().replace(".csv.gz", ""), Claims.on(trace));
    }
    System.out.printf("%-56s", "");
    traces.keySet().forEach(trace -> System.out.printf("%13s", trace));
    for (String figure : traces.values().iterator().next().keySet()) {
      System.out.printf("%n%-56s", figure);
      traces.values().forEach(trace -> System.out.printf(Locale.ROOT, "%13.1f", trace.get(figure)));
    }
    System.out.printf("%n%s%n", JsonMapper.shared().writeValueAsString(traces));
  }
}
