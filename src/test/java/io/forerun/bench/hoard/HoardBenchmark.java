package io.forerun.bench.hoard;

import com.google.errorprone.annotations.FormatMethod;
import io.forerun.bench.hoard.Replay.Misses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Prints what each policy misses on the traces that are its arguments. */
public final class HoardBenchmark {
  private HoardBenchmark() {}

  public static void main(String[] traces) throws IOException {
    List<Object> results = new ArrayList<>();
    Map<String, Long> totals = new LinkedHashMap<>();
    double worstShare = 0;
    for (String trace : traces) {
      String name = Path.of(trace).getFileName().toString().replaceFirst("\\..*", "");
      Replay replay = new Replay(Path.of(trace));
      print(name, replay);
      results.add(describe(name, replay));
      for (Policy policy : Policy.values()) {
        totals.merge(policy.label, replay.missedFiles(policy), Long::sum);
      }
      worstShare = Math.max(worstShare, replay.shareOfClassic(10));
      worstShare = Math.max(worstShare, replay.shareOfClassic(25));
    }
    System.out.println("Missed files over all traces and budgets: " + totals);
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("missedFiles", totals);
    summary.put("worstShareOfLruOrLfu", worstShare);
    summary.put("traces", results);
    System.out.println(JsonMapper.shared().writeValueAsString(summary));
  }

  private static void print(String name, Replay replay) {
    printf(
        "%s: %d known files needed, %d new or without a size; calibration error %.3f%n",
        name, replay.needed, replay.unknown, replay.calibrationError());
    printf("%-8s", "budget");
    for (Policy policy : Policy.values()) {
      printf("%22s", policy.label);
    }
    printf("%22s%n", "of better LRU/LFU");
    for (int percent : Replay.PERCENTS) {
      printf("%-8s", percent + "%");
      for (Policy policy : Policy.values()) {
        Misses missed = replay.misses(policy, percent);
        printf("%7d files %5.0f MB", missed.files(), missed.bytes() / 1e6);
      }
      printf("%22.2f%n", replay.shareOfClassic(percent));
    }
    printf("%n");
  }

  private static Map<String, Object> describe(String name, Replay replay) {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("trace", name);
    result.put("neededFiles", replay.needed);
    result.put("unknownFiles", replay.unknown);
    result.put("calibrationError", replay.calibrationError());
    for (int percent : Replay.PERCENTS) {
      Map<String, Misses> missed = new LinkedHashMap<>();
      for (Policy policy : Policy.values()) {
        missed.put(policy.label, replay.misses(policy, percent));
      }
      result.put("missedAt" + percent, missed);
    }
    return result;
  }

  @FormatMethod
  private static void printf(String format, Object... values) {
    System.out.printf(Locale.ROOT, format, values);
  }
}
