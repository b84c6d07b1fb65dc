package io.forerun.bench.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.forerun.testing.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Has wrk send a list of requests, round and round. Any answer but a success is a failure. */
public final class Wrk {
  private static final String SCRIPT =
      """
      local requests, sent = {}, 0
      function init(args)
        for line in io.lines(args[1]) do
          local path, body = line:match("([^\\t]*)\\t(.*)")
          local headers = {["Content-Type"] = "application/json"}
          requests[#requests + 1] =
            body == "" and wrk.format("GET", path) or wrk.format("POST", path, headers, body)
        end
      end
      function request()
        sent = sent % #requests + 1
        return requests[sent]
      end
      function done(summary, latency)
        local e = summary.errors
        print(string.format("%d %d %d %d %d", e.connect + e.read + e.write + e.status + e.timeout,
          summary.requests, summary.duration, latency:percentile(50), latency:percentile(99)))
      end
      """;

  /** A GET, or with a body a POST. */
  public record Request(String path, String body) {}

  public record Result(double perSecond, double p50Millis, double p99Millis) {}

  private final String url;
  private final Path directory = Scratch.directory();

  public Wrk(String url, List<Request> requests) throws IOException {
    this.url = url;
    Files.writeString(directory.resolve("script.lua"), SCRIPT);
    Files.write(
        directory.resolve("requests"),
        requests.stream().map(request -> request.path() + "\t" + request.body()).toList());
  }

  public Result run(int connections, int seconds) {
    String command = "wrk -t1 -c%d -d%ds --timeout 30s -s script.lua %s -- requests";
    try {
      Process wrk =
          new ProcessBuilder(command.formatted(connections, seconds, url).split(" ", -1))
              .directory(directory.toFile())
              .redirectErrorStream(true)
              .start();
      List<String> output = new String(wrk.getInputStream().readAllBytes(), UTF_8).lines().toList();
      String[] figures = output.get(output.size() - 1).split(" ", -1);
      if (!figures[0].equals("0")) {
        throw new IllegalStateException("wrk failed:\n" + String.join("\n", output));
      }
      return new Result(
          1e6 * Long.parseLong(figures[1]) / Long.parseLong(figures[2]),
          Long.parseLong(figures[3]) / 1e3,
          Long.parseLong(figures[4]) / 1e3);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
