package io.forerun.cli;

import io.forerun.client.Upload;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "import", description = "Sends a trace or log to a service.", sortOptions = false)
final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      required = true,
      converter = ServiceOptions.StreamName.class,
      description = "The stream that learns; it is created if it is new.")
  private String stream = "";

  @Mixin private ServiceOptions service;
  @Mixin private TraceOptions trace;

  @Override
  public Integer call() throws IOException {
    Upload upload = new Upload(service.client(), stream);
    trace.read(upload);
    upload.flush();
    command.commandLine().getOut().println(upload.accepted() + " events added to " + stream);
    return 0;
  }
}
