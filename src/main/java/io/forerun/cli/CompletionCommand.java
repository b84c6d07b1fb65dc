package io.forerun.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = {
      "Prints a completion script for bash and zsh.",
      "Use it with: source <(forerun completion)"
    })
final class CompletionCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(names = "--output", paramLabel = "FILE", description = "Write it there instead.")
  private @Nullable Path output;

  @Override
  public Integer call() throws IOException {
    String script = AutoComplete.bash("forerun", Forerun.commandLine(""));
    if (output == null) {
      command.commandLine().getOut().print(script);
    } else {
      Files.writeString(output, script);
    }
    return 0;
  }
}
