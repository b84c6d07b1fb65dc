package io.forerun.cli;

import picocli.CommandLine.Command;

@Command(
    name = "token",
    description = "Manages API tokens. Once there is one, the service requires them.",
    footer = {
      "",
      "It works on the service's database, running or not: the embedded one in --data-dir, or the"
          + " one in SPRING_DATASOURCE_URL. With --url, FORERUN_URL or FORERUN_TOKEN it goes"
          + " through a running service instead, which takes an admin token."
    },
    subcommands = {TokenCreateCommand.class, TokenListCommand.class, TokenRevokeCommand.class})
final class TokenCommand {}
