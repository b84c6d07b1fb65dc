package io.forerun.bench.models;

import io.forerun.model.ModelSpec;
import io.forerun.model.Predictions;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times a new model on a whole trace, with JMH. A model that had seen the trace before would
 * predict it better, and so faster, than it ever could in use.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class ReplayBenchmark {
  /** The cost of an event. The bytes are those of the model's growth and of new sessions. */
  record Cost(double micros, double allocatedBytes) {}

  @Param("auto")
  public String model;

  @Param("")
  public String file;

  private Recording recording;

  @Setup
  public void load() throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(Path.of(file)))) {
      recording = (Recording) in.readObject();
    }
  }

  @Benchmark
  public long predictAndLearn() {
    var cursors = recording.startSessions(ModelSpec.parse(model).create());
    return recording.replay(cursors, recording.events(), new Predictions());
  }

  static Map<String, Cost> measure(Recording recording, List<String> models)
      throws IOException, RunnerException {
    Path file = Files.createTempFile("forerun-recording", null);
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
        out.writeObject(recording);
      }
      Map<String, Cost> costs = new LinkedHashMap<>();
      for (String model : models) {
        RunResult result = new Runner(options(model, file)).runSingle();
        double micros = result.getPrimaryResult().getScore();
        double bytes = result.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
        costs.put(model, new Cost(micros / recording.events(), bytes / recording.events()));
      }
      return costs;
    } finally {
      Files.delete(file);
    }
  }

  private static Options options(String model, Path file) {
    return new OptionsBuilder()
        .include(ReplayBenchmark.class.getName())
        .param("model", model)
        .param("file", file.toString())
        // The compiler needs much longer for the largest model.
        .warmupIterations(model.equals("auto") ? 16 : 3)
        .addProfiler(GCProfiler.class)
        .verbosity(VerboseMode.SILENT)
        .shouldFailOnError(true)
        .build();
  }
}
