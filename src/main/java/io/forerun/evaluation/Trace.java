package io.forerun.evaluation;

import io.forerun.event.Event;
import java.io.IOException;
import java.util.function.Consumer;

/** Events in order. An evaluation reads them once, so they may come from a pipe. */
@FunctionalInterface
public interface Trace {
  void read(Consumer<Event> events) throws IOException;
}
