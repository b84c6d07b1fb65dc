package io.forerun.bench.prefetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** The runs of one variant of a workload, each in an empty folder and timed from start to exit. */
final class Runs {
  final Variant variant;

  private final List<Double> seconds = new ArrayList<>();
  private final List<String> call;
  private final Path tree;
  private final Path output;
  private String said = "";

  Runs(Workload workload, Variant variant, Path tree, Path output) {
    this.variant = variant;
    this.call =
        Stream.concat(variant.launcher().stream(), workload.command(tree).stream()).toList();
    this.tree = tree;
    this.output = output;
  }

  void learn() throws IOException, InterruptedException {
    run(call);
  }

  /** A variant that is not evicted finds the cache as the run before has left it. */
  void measure() throws IOException, InterruptedException {
    if (variant.evicted()) {
      run(List.of("vmtouch", "-qe", tree.toString()));
    }
    seconds.add(run(call));
  }

  double median() {
    List<Double> sorted = seconds.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  double least() {
    return seconds.stream().min(Double::compare).orElseThrow();
  }

  double most() {
    return seconds.stream().max(Double::compare).orElseThrow();
  }

  /** Returns the agent's summary of the last run. */
  String summary() {
    return said.replace("forerun: ", "").strip();
  }

  private double run(List<String> words) throws IOException, InterruptedException {
    FileSystemUtils.deleteRecursively(output);
    Files.createDirectories(output);
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(words)
            .directory(output.toFile())
            .redirectOutput(Redirect.DISCARD)
            .start();
    said = new String(process.getErrorStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(words + " failed:\n" + said);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
