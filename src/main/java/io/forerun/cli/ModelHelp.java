package io.forerun.cli;

import io.forerun.model.ModelType;
import io.forerun.model.Models;
import io.forerun.model.Parameter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** Ends a command's help with every model of the registry and its parameters. */
final class ModelHelp {
  private ModelHelp() {}

  static void addTo(CommandSpec command) {
    List<String> lines = new ArrayList<>();
    lines.add("%nModels, as NAME or NAME:KEY=VALUE,KEY=VALUE, with their defaults:");
    for (ModelType model : Models.all()) {
      lines.add("  " + model.name());
      lines.add("    " + model.description());
      for (Parameter parameter : model.parameters()) {
        lines.add(
            "      %-17s%s %s to %s."
                .formatted(
                    parameter.name() + "=" + Parameter.format(parameter.defaultValue()),
                    parameter.description(),
                    Parameter.format(parameter.min()),
                    Parameter.format(parameter.max())));
      }
    }
    command.usageMessage().footer(lines.toArray(String[]::new));
  }
}
