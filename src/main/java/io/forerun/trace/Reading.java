package io.forerun.trace;

import io.forerun.Printable;
import io.forerun.trace.format.Parser;
import io.forerun.trace.input.Input;
import io.forerun.trace.input.Line;
import io.forerun.trace.input.LineWatcher;
import io.forerun.trace.input.Lines;
import io.forerun.trace.memory.Source;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One pass over one file, which yields its entries in order. It opens the file when first asked.
 */
final class Reading implements Closeable {
  private final Run run;
  private final Input input;
  private final Layout layout;
  private final @Nullable Sources sources;
  private final TimeOrder order = new TimeOrder();
  private @Nullable Pass pass;
  private boolean ended;
  private boolean superseded;

  private record Pass(Lines lines, Parser parser, Intake intake, @Nullable Source source) {}

  /** Gives each event an origin if there are {@code sources}. */
  Reading(Run run, Input input, Layout layout, @Nullable Sources sources) {
    this.run = run;
    this.input = input;
    this.layout = layout;
    this.sources = sources;
  }

  Layout layout() {
    return layout;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Returns null at the end, and while a growing file has nothing that is due. */
  @Nullable Entry next() throws IOException {
    Entry entry = order.poll();
    while (entry == null && !ended && readLine()) {
      entry = order.poll();
    }
    return entry;
  }

  /** Holds nothing back at the next pause, since a later file is about to be read. */
  void supersede() {
    superseded = true;
  }

  void pause() {
    order.pause();
    if (pass != null && pass.source() != null) {
      pass.source().saveNowAndThen();
    }
  }

  /** Reads no further, and makes all that was read due. */
  void end() throws IOException {
    ended = true;
    if (pass != null) {
      pass.parser().finish();
    }
    order.releaseAll();
    close();
  }

  @Override
  public void close() throws IOException {
    Pass closing = pass;
    pass = null;
    try (input) {
      if (closing != null) {
        closing.lines().close();
        if (closing.source() != null) {
          closing.source().save();
        }
      }
    }
  }

  private boolean readLine() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      return false;
    }
    Pass current = pass == null ? open() : pass;
    Lines lines = current.lines();
    boolean hadGuessed = lines.hasGuessedEncoding();
    Line line = lines.next();
    if (line == null) {
      boolean releasing = lines.hasEnded() || superseded;
      if (lines.hasEnded()) {
        end();
      } else if (superseded) {
        order.releaseAll();
        superseded = false;
      }
      return releasing;
    }
    if (!hadGuessed && lines.hasGuessedEncoding()) {
      run.note(
          Printable.of(input.name())
              + ", line "
              + line.number()
              + " has bytes that are not UTF-8; they are read as Windows-1252 (Latin-1). If that is wrong, give --encoding");
    }
    run.countLine();
    current.parser().feed(line, current.intake());
    return true;
  }

  private Pass open() throws IOException {
    Source source = sources == null ? null : sources.identify(input, layout);
    Intake intake =
        new Intake(
            run,
            input.name(),
            position -> sources == null || source == null ? null : sources.origin(source, position),
            order::add);
    Lines lines =
        new Lines(input.read(), run.options().encoding, source == null ? LineWatcher.NONE : source);
    if (layout.hasRecords() || run.options().format != null) {
      run.account().addFormat(layout.format().name());
    }
    pass = new Pass(lines, layout.parser().open(layout.context(), intake), intake, source);
    return pass;
  }
}
