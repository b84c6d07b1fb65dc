package io.forerun.bench.http;

import io.forerun.bench.http.Wrk.Request;
import io.forerun.event.Event;
import io.forerun.testing.Api;
import io.forerun.testing.Needs;
import io.forerun.trace.TraceReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A real trace as requests to the stream of the same name. */
public record Traffic(String name, List<Event> events) {
  static final int BATCH = 1_000;

  private static final int DISTINCT_REQUESTS = 20_000;

  public static Traffic of(String trace) throws IOException {
    List<Event> events = new ArrayList<>();
    TraceReader.read(Needs.shared("traces/" + trace + ".csv.gz"), events::add);
    return new Traffic(trace, events);
  }

  public List<Request> batches() {
    List<Request> requests = new ArrayList<>();
    for (int end = BATCH; end <= events.size(); end += BATCH) {
      requests.add(new Request(path("events"), Api.json(events.subList(end - BATCH, end))));
    }
    return requests;
  }

  public List<Request> singleEvents() {
    return events.stream()
        .limit(DISTINCT_REQUESTS)
        .map(event -> new Request(path("events"), Api.json(List.of(event))))
        .toList();
  }

  public List<Request> questions() {
    return events.stream()
        .limit(DISTINCT_REQUESTS)
        .map(event -> new Request(path("predictions?after=" + Api.encode(event.resource())), ""))
        .toList();
  }

  private String path(String rest) {
    return "/v1/streams/" + name + "/" + rest;
  }
}
