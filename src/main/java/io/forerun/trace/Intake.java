package io.forerun.trace;

import io.forerun.Failure;
import io.forerun.Printable;
import io.forerun.event.Event;
import io.forerun.event.Origin;
import io.forerun.event.Pages;
import io.forerun.trace.format.Addresses;
import io.forerun.trace.format.FileAccess;
import io.forerun.trace.format.Findings;
import io.forerun.trace.format.Reason;
import io.forerun.trace.format.Request;
import io.forerun.trace.input.Line;
import io.forerun.trace.web.Url;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Applies the rules and the user's filters to what a parser finds in one file. */
final class Intake implements Findings {
  private final Run run;
  private final ReadOptions options;
  private final String file;
  private final Consumer<Entry> entries;
  private final Function<Long, @Nullable Origin> origins;

  Intake(Run run, String file, Function<Long, @Nullable Origin> origins, Consumer<Entry> entries) {
    this.run = run;
    this.options = run.options();
    this.file = Printable.of(file);
    this.origins = origins;
    this.entries = entries;
  }

  @Override
  public void event(long position, Event event) {
    offer(new Entry(located(event, position), position, Entry.Kind.GIVEN));
  }

  @Override
  public void access(long position, FileAccess access) {
    if (access.isSystemFile() && !options.keepAll) {
      filtered(Reason.SYSTEM_FILE);
    } else {
      offer(new Entry(located(access.toEvent(), position), position, Entry.Kind.LOGGED));
    }
  }

  @Override
  public void request(long position, Request request) {
    Reason reason = objection(request);
    if (reason != null) {
      filtered(reason);
      return;
    }
    Url url = Url.of(request.target(), request.host());
    if (isOtherHost(url.host())) {
      filtered(Reason.OTHER_HOST);
      return;
    }
    String session = run.visitors().session(request.client(), request.agent());
    Origin origin = origins.apply(position);
    Event event = new Event(url.path(), session, "", request.time(), request.size(), origin);
    Entry.Kind kind =
        options.keepAll
            ? Entry.Kind.LOGGED
            : request.status() == 206 ? Entry.Kind.RANGE : Entry.Kind.DOWNLOAD;
    if (url.host().isEmpty()
        || !url.path().startsWith("/")
        || (!options.hosts.isEmpty() && !options.keepHosts)) {
      offer(new Entry(event, position, kind));
    } else {
      Event onHost =
          new Event(url.prefix() + url.path(), session, "", event.time(), event.size(), origin);
      offer(new Entry(event, position, kind, url.host(), onHost));
    }
  }

  @Override
  public void filtered(Reason reason) {
    run.account().add(reason);
  }

  @Override
  public void unreadable(Line line, String problem) {
    Supplier<String> description =
        () ->
            file
                + ", line "
                + line.number()
                + ": "
                + Printable.of(problem)
                + ": "
                + Printable.excerpt(line.text(), 80);
    run.account().addUnreadable(description);
    if (options.strict) {
      throw new Failure(description.get());
    }
  }

  @Override
  public void further(int count) {
    run.account().addFurther(count);
  }

  private @Nullable Reason objection(Request request) {
    if (request.target().isEmpty() || request.target().equals("-")) {
      return Reason.NOT_A_REQUEST;
    }
    if (!options.keepAll) {
      int status = request.status();
      if (!request.method().equalsIgnoreCase("GET")) {
        return Reason.METHOD;
      } else if (status != 200 && status != 206 && status != 304 && !request.isViewReport()) {
        return Reason.STATUS;
      } else if (request.isPrefetch()) {
        return Reason.PREFETCH;
      } else if (run.visitors().isCrawler(request.agent())) {
        return Reason.CRAWLER;
      }
    }
    if (options.pagesOnly && !request.mayBePage()) {
      return Reason.NOT_A_PAGE;
    }
    return anyFinds(options.excludedAgents, request.agent()) ? Reason.EXCLUDED : null;
  }

  private boolean isOtherHost(String host) {
    return !host.isEmpty()
        && !options.hosts.isEmpty()
        && !options.hosts.contains(host)
        && !options.hosts.contains(Addresses.withoutPort(host));
  }

  private void offer(Entry entry) {
    if (options.pagesOnly && !Pages.isPage(entry.event().resource())) {
      filtered(Reason.NOT_A_PAGE);
    } else if (!options.included.isEmpty() && !anyFinds(options.included, entry)) {
      filtered(Reason.NOT_INCLUDED);
    } else if (anyFinds(options.excluded, entry)) {
      filtered(Reason.EXCLUDED);
    } else {
      entries.accept(entry);
    }
  }

  private Event located(Event event, long position) {
    Origin origin = origins.apply(position);
    return origin == null ? event : event.withOrigin(origin);
  }

  private static boolean anyFinds(List<Predicate<String>> patterns, Entry entry) {
    return anyFinds(patterns, entry.event().resource())
        || (!entry.host().isEmpty() && anyFinds(patterns, entry.onHost().resource()));
  }

  private static boolean anyFinds(List<Predicate<String>> patterns, String text) {
    return !patterns.isEmpty() && patterns.stream().anyMatch(pattern -> pattern.test(text));
  }
}
