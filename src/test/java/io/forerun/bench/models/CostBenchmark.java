package io.forerun.bench.models;

import io.forerun.bench.models.ReplayBenchmark.Cost;
import io.forerun.model.ModelSpec;
import io.forerun.stream.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;
import tools.jackson.databind.json.JsonMapper;

/** Prints the time and memory that the default models take, on traces and at scale. */
final class CostBenchmark {
  private static final List<String> MODELS =
      Settings.defaults().models().stream().map(ModelSpec::toString).toList();

  private CostBenchmark() {}

  public static void main(String[] files) throws IOException, RunnerException {
    Table table = new Table();
    for (String file : files) {
      System.err.println("Measuring " + file);
      measure(Recording.of(Path.of(file)), name(file), table);
    }
    System.err.println("Measuring many resources");
    Scale.measure(50_000); // For the compiler.
    List<Scale> scales = List.of(Scale.measure(100_000), Scale.measure(1_000_000));

    table.print(2);
    for (Scale scale : scales) {
      System.out.printf(
          Locale.ROOT,
          "%,9d resources, all default models: %5.2f us an event, %,5.0f MB of heap%n",
          scale.resources(),
          scale.microsPerEvent(),
          scale.heapMegabytes());
    }
    System.out.println(
        JsonMapper.shared().writeValueAsString(Map.of("traces", table.rows(), "scale", scales)));
  }

  static String name(String file) {
    return Path.of(file).getFileName().toString().split("\\.", 2)[0];
  }

  private static void measure(Recording recording, String trace, Table table)
      throws IOException, RunnerException {
    Map<String, Cost> costs = ReplayBenchmark.measure(recording, MODELS);
    costs.forEach((model, cost) -> table.put("us an event, " + model, trace, cost.micros()));
    table.put(
        "auto as a multiple of pcm", trace, costs.get("auto").micros() / costs.get("pcm").micros());
    costs.forEach(
        (model, cost) ->
            table.put("bytes allocated while new, " + model, trace, cost.allocatedBytes()));
    for (String model : MODELS) {
      table.put(
          "bytes allocated when steady, " + model,
          trace,
          Footprint.steadyAllocation(model, recording));
    }
    for (String model : MODELS) {
      table.put(
          "bytes kept a resource, " + model, trace, Footprint.bytesPerResource(model, recording));
    }
  }
}
