package io.forerun.bench.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.forerun.testing.Scratch;
import io.forerun.testing.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Times {@code convert} as a whole command in a 256 MB heap, beside awk on the same log. */
public final class ConvertBenchmark {
  private ConvertBenchmark() {}

  private record Timing(double seconds, String errors) {}

  /** Takes the size of the log in MB. */
  public static void main(String[] args) throws IOException, InterruptedException {
    long megabytes = args.length == 0 ? 1024 : Long.parseLong(args[0]);
    Path directory = Scratch.directory();
    Path log = directory.resolve("access.log");
    long lines = new CombinedLogWriter().write(log, megabytes << 20);

    Timing awk = time(directory, "awk", "$9 == 200 { print $4, $1, $7, $10 }", log.toString());
    Timing convert =
        time(
            directory,
            Service.JAVA,
            "-Xmx256m",
            "-jar",
            Service.JAR.toString(),
            "convert",
            log.toString());
    if (!convert.errors().contains(lines + " lines read")
        || !convert.errors().contains(" + 0 unreadable")) {
      throw new IllegalStateException("Not every line was read:\n" + convert.errors());
    }

    System.out.printf(
        Locale.ROOT,
        "%,d MB, %,d Combined lines%n%n%-24s %8s %12s%n",
        megabytes,
        lines,
        "",
        "seconds",
        "lines/s");
    System.out.printf(
        Locale.ROOT,
        "%-24s %8.1f %,12.0f%n",
        "awk, four fields",
        awk.seconds(),
        lines / awk.seconds());
    System.out.printf(
        Locale.ROOT,
        "%-24s %8.1f %,12.0f%n%n",
        "convert, 256 MB heap",
        convert.seconds(),
        lines / convert.seconds());
    System.out.printf(
        Locale.ROOT,
        "{\"megabytes\":%d,\"lines\":%d,\"linesPerSecond\":%.0f,\"awkLinesPerSecond\":%.0f}%n",
        megabytes,
        lines,
        lines / convert.seconds(),
        lines / awk.seconds());
  }

  private static Timing time(Path directory, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("XDG_STATE_HOME", directory.toString());
    long start = System.nanoTime();
    Process process = builder.start();
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command[0] + " failed:\n" + errors);
    }
    return new Timing((System.nanoTime() - start) / 1e9, errors);
  }
}
