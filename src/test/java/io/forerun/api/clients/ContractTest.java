package io.forerun.api.clients;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.forerun.testing.Contract;
import io.forerun.testing.Reply;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shows that the validation of real responses, in RouteScopesIT, is one that can fail. */
class ContractTest {
  private final Contract.Operation predictions = Contract.operation("getPredictions");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'model': 'pcm'}",
        "{'model': null, 'predictions': []}",
        "{'model': 'pcm', 'predictions': [], 'undeclared': 1}",
        "{'model': 'pcm', 'predictions': [{'resource': '/b', 'probability': 'high', 'step': 1}]}"
      })
  void aBodyThatBreaksItsSchemaIsCaught(String body) {
    assertThatThrownBy(() -> predictions.assertAllows(json(200, body)))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void aGoodBodyPassesOnlyWithADeclaredStatusAndType() {
    String body = "{'model': 'pcm', 'predictions': []}";
    predictions.assertAllows(json(200, body));
    assertThatThrownBy(() -> predictions.assertAllows(json(201, body)))
        .hasMessageContaining("does not declare 201");
    assertThatThrownBy(() -> predictions.assertAllows(json(404, body)))
        .hasMessageContaining("application/problem+json");
  }

  private static Reply json(int status, String body) {
    Map<String, List<String>> headers = Map.of("Content-Type", List.of("application/json"));
    return new Reply(
        status, HttpHeaders.of(headers, (name, value) -> true), body.replace('\'', '"'));
  }
}
