package io.forerun.bench.models;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Named figures, with a column for each trace. */
final class Table {
  private final Map<String, Map<String, Object>> rows = new LinkedHashMap<>();

  void put(String figure, String trace, Object value) {
    rows.computeIfAbsent(figure, unused -> new LinkedHashMap<>()).put(trace, value);
  }

  Map<String, Map<String, Object>> rows() {
    return rows;
  }

  void print(int decimals) {
    System.out.printf("%-44s", "");
    rows.values().iterator().next().keySet().forEach(trace -> System.out.printf("%13s", trace));
    rows.forEach(
        (figure, values) -> {
          System.out.printf("%n%-44s", figure);
          for (Object value : values.values()) {
            String format = value instanceof Double ? "%13." + decimals + "f" : "%13s";
            System.out.printf(Locale.ROOT, format, value);
          }
        });
    System.out.println();
  }
}
