package io.forerun.trace.files;

import io.forerun.event.Event;
import io.forerun.trace.format.Context;
import io.forerun.trace.format.DateOrder;
import io.forerun.trace.format.FileAccess;
import io.forerun.trace.format.Findings;
import io.forerun.trace.format.Parser;
import io.forerun.trace.format.Reason;
import io.forerun.trace.format.Request;
import io.forerun.trace.format.Times;
import io.forerun.trace.input.Line;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.function.Consumer;

/**
 * Reads the output of a running strace line by line, and passes each access on as soon as its call
 * has returned. Accesses to {@code /proc}, {@code /sys} and {@code /dev} are left out.
 */
public final class LiveTrace implements Consumer<String> {
  private final Findings findings;
  private final Parser parser;
  private long lines;

  /** Takes the directory in which the command starts. Parents are known if forks are traced. */
  public LiveTrace(Path directory, Consumer<FileAccess> accesses) {
    Times times =
        new Times(
            ZoneId.systemDefault(), LocalDate.now(ZoneId.systemDefault()), new DateOrder(null));
    findings = new Accesses(accesses);
    parser =
        new StraceLog(new Context(times, "", "", directory.toAbsolutePath().toString()), findings);
  }

  @Override
  public void accept(String line) {
    parser.feed(new Line(++lines, line), findings);
  }

  private record Accesses(Consumer<FileAccess> next) implements Findings {
    @Override
    public void access(long position, FileAccess access) {
      if (!access.isSystemFile()) {
        next.accept(access);
      }
    }

    @Override
    public void unreadable(Line line, String problem) {}

    @Override
    public void event(long position, Event event) {}

    @Override
    public void request(long position, Request request) {}

    @Override
    public void filtered(Reason reason) {}
  }
}
