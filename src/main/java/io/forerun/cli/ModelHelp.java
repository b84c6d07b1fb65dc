package io.forerun.cli;

import static io.forerun.model.Parameter.format;

import io.forerun.model.ModelType;
import io.forerun.model.Models;
import io.forerun.model.Parameter;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.Column.Overflow;
import picocli.CommandLine.Help.TextTable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Ends a command's help with every model of the registry and its parameters. */
final class ModelHelp {
  private static final int NAME_WIDTH = 21;

  private ModelHelp() {}

  static void addTo(CommandSpec command) {
    command.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_FOOTER, ModelHelp::render);
  }

  private static String render(Help help) {
    TextTable table =
        TextTable.forColumns(
            help.colorScheme(),
            new Column(NAME_WIDTH, 2, Overflow.SPAN),
            new Column(help.commandSpec().usageMessage().width() - NAME_WIDTH, 0, Overflow.WRAP));
    table.indentWrappedLines = 0;
    for (ModelType model : Models.all()) {
      table.addRowValues(model.name(), model.description());
      for (Parameter parameter : model.parameters()) {
        table.addRowValues(
            "  " + parameter.name() + "=" + format(parameter.defaultValue()),
            "%s From %s to %s."
                .formatted(
                    parameter.description(), format(parameter.min()), format(parameter.max())));
      }
    }
    return "%nModels, as NAME or NAME:KEY=VALUE,KEY=VALUE, with their defaults:%n%s"
        .formatted(table);
  }
}
