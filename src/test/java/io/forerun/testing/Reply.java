package io.forerun.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a service answered. */
public record Reply(int status, HttpHeaders headers, String body) {

  public JsonNode json() {
    return JsonMapper.shared().readTree(body);
  }

  /** Asserts success, and returns the body. */
  public JsonNode ok() {
    assertThat(status).as(body).isBetween(200, 299);
    return json();
  }

  /** Asserts a problem detail with this status, and returns its detail. */
  public String problem(int expected) {
    assertThat(status).as(body).isEqualTo(expected);
    assertThat(header("Content-Type")).startsWith("application/problem+json");
    assertThat(json().get("status").asInt()).isEqualTo(expected);
    return json().get("detail").asString();
  }

  /** Asserts success, and returns the resources in one of the body's lists. */
  public List<String> resources(String list) {
    return ok().get(list).valueStream().map(item -> item.get("resource").asString()).toList();
  }

  /** Returns null if the header is missing. */
  public String header(String name) {
    return headers.firstValue(name).orElse(null);
  }
}
