package io.forerun.cli;

import io.forerun.event.Event;
import io.forerun.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Parameters;

/** The files that a command reads, and how. */
final class TraceOptions {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A trace or log; - is stdin.")
  private List<Path> files = new ArrayList<>();

  List<Path> files() {
    return List.copyOf(files);
  }

  /** Reads every event. Progress and the account of all lines go to standard error. */
  void read(Consumer<Event> events) throws IOException {
    new TraceReader().read(files, events);
  }
}
