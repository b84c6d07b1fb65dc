package io.forerun.cli;

import io.forerun.Printable;
import io.forerun.client.Json;
import io.forerun.client.Route;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "predict", description = "Asks a service what comes next.", sortOptions = false)
final class PredictCommand implements Runnable {
  @Spec private CommandSpec command;

  @Mixin private StreamOption stream;

  @Option(
      names = "--after",
      paramLabel = "RESOURCE",
      description = "What was accessed; repeat it for a longer history, oldest first.")
  private List<String> after = new ArrayList<>();

  @Option(names = "--session", paramLabel = "NAME", description = "Use a live session's history.")
  private @Nullable String session;

  @Option(names = "--program", paramLabel = "NAME", description = "The program behind --after.")
  private @Nullable String program;

  @Option(names = "--model", paramLabel = "MODEL", description = "Default: the stream's own.")
  private @Nullable String model;

  @Option(names = "--limit", paramLabel = "N", description = "At most this many (default: 5).")
  private @Nullable Integer limit;

  @Option(names = "--min-probability", paramLabel = "P", description = "Only those this likely.")
  private @Nullable Double minProbability;

  @Option(names = "--depth", paramLabel = "N", description = "Steps to look ahead (default: 1).")
  private @Nullable Integer depth;

  @Option(names = "--json", description = "Print the service's answer as it is.")
  private boolean json;

  @Mixin private ServiceOptions service;

  @Override
  public void run() {
    if (session != null && !after.isEmpty()) {
      throw new ParameterException(command.commandLine(), "give --after or --session, not both");
    }
    Json answer =
        service
            .client()
            .get(
                Route.of("streams", stream.name(), "predictions")
                    .with("after", after)
                    .with("session", session)
                    .with("program", program)
                    .with("model", model)
                    .with("limit", limit)
                    .with("minProbability", minProbability)
                    .with("depth", depth));
    if (json) {
      command.commandLine().getOut().println(answer);
    } else {
      print(answer);
    }
  }

  private void print(Json answer) {
    List<Json> predictions = answer.get("predictions").items();
    if (predictions.isEmpty()) {
      String name = Printable.of(answer.get("model").asText());
      command.commandLine().getErr().println(name + " has no prediction for this context");
    }
    PrintWriter out = command.commandLine().getOut();
    for (Json prediction : predictions) {
      if (depth != null && depth > 1) {
        out.print("step " + prediction.get("step").asLong() + "  ");
      }
      out.printf(
          Locale.ROOT,
          "%.3f  %s%n",
          prediction.get("probability").asDouble(),
          Printable.of(prediction.get("resource").asText()));
    }
  }
}
