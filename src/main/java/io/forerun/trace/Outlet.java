package io.forerun.trace;

import static java.util.Objects.requireNonNullElse;

import io.forerun.Printable;
import io.forerun.event.Event;
import io.forerun.trace.format.Reason;
import io.forerun.trace.web.Downloads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The last step of every entry. It counts a download once, and names resources: by their path alone
 * while there is one host, and with the host once there are several. To find out which, it holds
 * back the first entries that have a host.
 */
final class Outlet implements Consumer<Entry> {
  private static final int LOOKAHEAD = 50_000;

  private final Run run;
  private final Consumer<Event> events;
  private final Downloads downloads = new Downloads();
  private final List<Entry> held = new ArrayList<>();
  private @Nullable String plainHost;

  Outlet(Run run, Consumer<Event> events) {
    this.run = run;
    this.events = events;
    this.plainHost = run.options().keepHosts ? "" : null;
  }

  @Override
  public void accept(Entry entry) {
    boolean isRange = entry.kind() == Entry.Kind.RANGE;
    boolean repeats = isRange && downloads.isUnderWay(entry.onHost());
    if (isRange || entry.kind() == Entry.Kind.DOWNLOAD) {
      downloads.note(entry.onHost());
    }
    if (repeats) {
      run.account().add(Reason.SAME_DOWNLOAD);
    } else if (plainHost != null || (held.isEmpty() && entry.host().isEmpty())) {
      emit(entry);
    } else {
      held.add(entry);
      if (!entry.host().isEmpty() && !entry.host().equals(held.get(0).host())) {
        plainHost = "";
        run.note(
            "the log has several hosts, so resources are named with theirs; --host NAME keeps one site, under plain paths");
      }
      if (plainHost != null || held.size() == LOOKAHEAD) {
        flush();
      }
    }
  }

  void flush() {
    if (!held.isEmpty()) {
      plainHost = requireNonNullElse(plainHost, held.get(0).host());
      held.forEach(this::emit);
      held.clear();
    }
  }

  private void emit(Entry entry) {
    boolean plain = entry.host().isEmpty() || entry.host().equals(plainHost);
    if (!plain && plainHost != null && !plainHost.isEmpty()) {
      run.note(
          "more hosts follow "
              + Printable.of(plainHost)
              + ", and their resources are named with the host; see --host and --keep-hosts");
    }
    run.account().addEvent();
    events.accept(plain ? entry.event() : entry.onHost());
  }
}
