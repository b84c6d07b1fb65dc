package io.forerun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in a heap of 32 MB, which 4 million events would fill at 8 bytes each. */
class EvaluateMemoryTest {
  @TempDir private Path directory;

  private record Ending(int status, String output) {}

  @Test
  void memoryFollowsResourcesAndNotEvents() throws Exception {
    Ending ending = evaluate(4_000_000, i -> "s" + i % 7 + ",r" + i % 1_009);
    assertThat(ending.output()).contains("4,000,000 events, 1,009 resources");
    assertThat(ending.status()).isZero();
  }

  @Test
  void saysWhatToDoWhenTheResourcesDoNotFit() throws Exception {
    Ending ending = evaluate(500_000, i -> "s,r" + i);
    assertThat(ending.output()).contains("-Xmx").doesNotContain("\tat ");
    assertThat(ending.status()).isEqualTo(1);
  }

  private Ending evaluate(int events, IntFunction<String> line)
      throws IOException, InterruptedException {
    Path trace = directory.resolve("trace.csv");
    try (Writer csv = Files.newBufferedWriter(trace)) {
      csv.write("session,resource\n");
      for (int i = 0; i < events; i++) {
        csv.write(line.apply(i) + "\n");
      }
    }
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                Forerun.class.getName(),
                "evaluate",
                "--model=pcm",
                "-")
            .redirectInput(trace.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Ending(process.waitFor(), output);
  }
}
