package io.forerun.trace;

import io.forerun.Printable;
import io.forerun.event.Event;
import io.forerun.trace.format.Format;
import io.forerun.trace.input.Input;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The files of a run: those being read, and those that have too little yet to know their format.
 */
final class Inputs implements Closeable {
  private final Run run;
  private final @Nullable Sources sources;
  private final Outlet outlet;
  private final List<Waiting> waiting = new ArrayList<>();
  private final List<Reading> readings = new ArrayList<>();
  private final Map<String, Format> formats = new HashMap<>();

  /** A file that takes over from another is of the same log, and so of the same format. */
  private record Waiting(Input input, String log) {}

  Inputs(Run run, @Nullable Sources sources, Consumer<Event> events) {
    this.run = run;
    this.sources = sources;
    this.outlet = new Outlet(run, events);
  }

  void add(Input input, Path log) {
    waiting.add(new Waiting(input, log.toString()));
  }

  boolean haveEnded() {
    return waiting.isEmpty() && readings.isEmpty();
  }

  /**
   * Reads all that is there now. Formats come first, so that a wrong file fails before any work.
   */
  void drain() throws IOException {
    List<Reading> earlier = List.copyOf(readings);
    for (Iterator<Waiting> files = waiting.iterator(); files.hasNext(); ) {
      Waiting file = files.next();
      Optional<Layout> layout =
          new Detector(file.input(), run.options()).detect(formats.get(file.log()));
      if (layout.isPresent()) {
        if (layout.get().hasRecords()) {
          formats.put(file.log(), layout.get().format());
        }
        if (layout.get().mayHaveSerialDates()) {
          run.note(
              Printable.of(file.input().name())
                  + ": times are read as seconds since 1970; if they are a spreadsheet's serial dates, format them as dates and save again");
        }
        readings.add(new Reading(run, file.input(), layout.get(), sources));
        earlier.forEach(Reading::supersede);
        files.remove();
      }
    }
    readings.forEach(Reading::pause);
    Merge.drain(readings, outlet);
    readings.removeIf(Reading::hasEnded);
    outlet.flush();
  }

  /** Passes on what has been read and is still held. */
  void end() throws IOException {
    for (Reading reading : readings) {
      reading.end();
    }
    Merge.drain(readings, outlet);
    outlet.flush();
  }

  @Override
  public void close() throws IOException {
    for (Reading reading : readings) {
      reading.close();
    }
    for (Waiting file : waiting) {
      file.input().close();
    }
  }
}
