package io.forerun.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.forerun.event.Event;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Plain HTTP to a service. Headers are given as name, value, name, value. */
public record Api(String url) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Reply get(String path, String... headers) {
    return send("GET", path, null, headers);
  }

  public Reply post(String path, String json, String... headers) {
    return send("POST", path, json.getBytes(UTF_8), headers);
  }

  public Reply put(String path, String json, String... headers) {
    return send("PUT", path, json.getBytes(UTF_8), headers);
  }

  public Reply delete(String path, String... headers) {
    return send("DELETE", path, null, headers);
  }

  public Reply teach(String stream, List<Event> events, String... headers) {
    return post("/v1/streams/" + stream + "/events", json(events), headers);
  }

  /** Teaches one session's accesses, and asserts that they were accepted. */
  public void teach(String stream, String session, String... resources) {
    teach(stream, Stream.of(resources).map(resource -> Event.of(resource, session)).toList()).ok();
  }

  /** A body is declared as JSON unless a header says otherwise. */
  public Reply send(String method, String path, byte[] body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path)).timeout(Duration.ofSeconds(90));
    if (body != null) {
      request.header("Content-Type", "application/json");
    }
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    request.method(
        method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(body));
    try {
      HttpResponse<String> response = HTTP.send(request.build(), BodyHandlers.ofString());
      return new Reply(response.statusCode(), response.headers(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  public static String encode(String queryValue) {
    return URLEncoder.encode(queryValue, UTF_8);
  }

  public static String json(List<Event> events) {
    ArrayNode array = JsonMapper.shared().createArrayNode();
    for (Event event : events) {
      ObjectNode object = array.addObject().put("resource", event.resource());
      if (!event.session().isEmpty()) {
        object.put("session", event.session());
      }
      if (!event.program().isEmpty()) {
        object.put("program", event.program());
      }
      if (event.hasTime()) {
        object.put("time", Event.toInstant(event.time()).toString());
      }
      if (event.hasSize()) {
        object.put("size", event.size());
      }
      if (event.origin() != null) {
        object.put("source", event.origin().source()).put("sequence", event.origin().sequence());
      }
    }
    return array.toString();
  }
}
