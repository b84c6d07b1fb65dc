package io.forerun.testing;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs bash scripts in a folder, with the jar as {@code forerun} and a service of the test's. */
public record Shell(Path folder, String url) {
  private static final String PRELUDE =
      """
      agent=("$JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar "$JAR")
      forerun() { "${agent[@]}" "$@"; }
      eventually() { for _ in {1..1200}; do "$@" && return; sleep 0.05; done; return 1; }
      cached() { vmtouch "$1" | grep -q ' 100%'; }
      export -f eventually cached
      """;

  public record Result(int status, String out, String err) {
    public Result ok() {
      assertThat(status).as(err).isZero();
      return this;
    }
  }

  public Result run(String script) throws IOException, InterruptedException {
    Path out = folder.resolve(".out");
    Path err = folder.resolve(".err");
    Path file = Files.writeString(folder.resolve(".script"), PRELUDE + script);
    ProcessBuilder builder = new ProcessBuilder("bash", file.toString()).directory(folder.toFile());
    builder.environment().remove("FORERUN_TOKEN");
    builder.environment().put("FORERUN_URL", url);
    builder.environment().put("JAVA", Service.JAVA);
    builder.environment().put("JAR", Service.JAR.toString());
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    if (!process.waitFor(180, SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError("The script hangs:\n" + Files.readString(err));
    }
    return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
