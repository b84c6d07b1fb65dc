package io.forerun.cli;

import io.forerun.Printable;
import io.forerun.store.tokens.Token;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "list", description = "Lists the tokens, without their secrets.")
final class TokenListCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private TokenOptions where;

  @Override
  public Integer call() throws IOException, InterruptedException {
    where.use(TokenOptions.Use.LIST, (tokens, place) -> print(tokens.list(), place));
    return 0;
  }

  private void print(List<Token> tokens, String place) {
    if (tokens.isEmpty()) {
      command.commandLine().getErr().println("There are no tokens " + place + ".");
      return;
    }
    int width = tokens.stream().mapToInt(token -> streams(token).length()).max().orElse(0);
    String row = "%-4s  %-5s  %-" + Math.max(width, "STREAMS".length()) + "s  %-20s  %-20s  %s";
    PrintWriter out = command.commandLine().getOut();
    out.println(row.formatted("ID", "SCOPE", "STREAMS", "CREATED", "REVOKED", "NAME"));
    for (Token token : tokens) {
      String line =
          row.formatted(
              token.id(),
              token.grant().scope(),
              streams(token),
              token.createdAt(),
              token.isRevoked() ? token.revokedAt() : "-",
              Printable.of(token.grant().name()));
      out.println(line.stripTrailing());
    }
  }

  private static String streams(Token token) {
    return String.join(",", token.grant().streams());
  }
}
