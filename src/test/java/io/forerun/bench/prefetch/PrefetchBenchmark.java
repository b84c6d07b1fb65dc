package io.forerun.bench.prefetch;

import io.forerun.testing.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/**
 * Times workloads as Kroeger and Long did: three runs to learn, and then cold, hot and prefetching
 * runs in turn. Arguments: a folder whose {@code store} is mounted slowly on its {@code slow} and
 * which has the launcher in {@code bin}, the number of rounds, and workloads.
 */
public final class PrefetchBenchmark {
  private static final int LEARNING_RUNS = 3;

  private PrefetchBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<Workload> workloads =
        args.length == 2
            ? List.of(Workload.BUILD, Workload.SCAN)
            : Arrays.stream(args, 2, args.length)
                .map(name -> Workload.valueOf(name.toUpperCase(Locale.ROOT)))
                .toList();
    Map<String, Object> result = new LinkedHashMap<>();
    try (Service service = new Service().withJavaOptions().start()) {
      for (Workload workload : workloads) {
        Map<String, Runs> runs =
            measure(workload, Path.of(args[0]), Integer.parseInt(args[1]), service);
        print(workload, runs);
        if (workload == Workload.BUILD) {
          result.put("coldSeconds", runs.get("cold").median());
          result.put("hotSeconds", runs.get("hot").median());
          result.put("prefetchSeconds", runs.get("auto").median());
          result.put("gapRecovered", recovered(runs.get("auto"), runs));
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        runs.forEach((name, each) -> medians.put(name, each.median()));
        result.put(workload.label(), medians);
      }
    }
    System.out.println(JsonMapper.shared().writeValueAsString(result));
  }

  private static Map<String, Runs> measure(
      Workload workload, Path work, int rounds, Service service)
      throws IOException, InterruptedException {
    workload.write(work.resolve("store").resolve(workload.label()));
    Path tree = work.resolve("slow").resolve(workload.label());
    Map<String, Runs> runs = new LinkedHashMap<>();
    for (Variant variant : Variant.all(workload, tree, work, service)) {
      Runs each = new Runs(workload, variant, tree, work.resolve("output"));
      runs.put(variant.name(), each);
      if (variant.needsLearning()) {
        String settings = "{\"models\": [\"" + variant.model() + "\"]}";
        service.api().put("/v1/streams/" + variant.stream(), settings).ok();
        for (int i = 0; i < LEARNING_RUNS; i++) {
          each.learn();
        }
      }
    }
    for (int round = 0; round < rounds; round++) {
      for (Runs each : runs.values()) {
        each.measure();
      }
    }
    return runs;
  }

  private static void print(Workload workload, Map<String, Runs> runs) {
    System.out.printf(
        "%-15s %8s %15s %9s  last run%n", workload.label(), "median", "spread", "recovered");
    for (Runs each : runs.values()) {
      boolean prefetching = each.variant.evicted() && !each.variant.launcher().isEmpty();
      System.out.printf(
          Locale.ROOT,
          "%-15s %6.2f s %5.2f to %4.2f s %9s  %s%n",
          each.variant.name(),
          each.median(),
          each.least(),
          each.most(),
          prefetching ? Math.round(100 * recovered(each, runs)) + "%" : "",
          each.summary());
    }
    System.out.println();
  }

  /** Returns the share of the gap between cold and hot that these runs saved. */
  private static double recovered(Runs these, Map<String, Runs> runs) {
    double cold = runs.get("cold").median();
    return (cold - these.median()) / (cold - runs.get("hot").median());
  }
}
