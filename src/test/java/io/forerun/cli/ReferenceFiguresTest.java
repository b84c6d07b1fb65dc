package io.forerun.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.forerun.testing.Needs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds {@code evaluate --json} against an independent implementation, on real traces. */
class ReferenceFiguresTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"workstation", "c-build", "orm-busy", "nasa-day", "nasa-july", "wikispeedia"})
  void everyModelMeetsItsFiguresAndItsTargets(String trace) {
    JsonNode expected =
        JsonMapper.shared().readTree(Needs.shared("traces/expected.json")).get(trace);
    Map<String, JsonNode> found = evaluate(trace, expected.propertyNames());

    assertThat(found).isNotEmpty().containsOnlyKeys(expected.propertyNames());
    found.forEach(
        (model, figures) ->
            expected
                .get(model)
                .forEachEntry(
                    (metric, value) ->
                        assertThat(figures.get(metric).asDouble())
                            .as("%s of %s", metric, model)
                            .isCloseTo(value.asDouble(), within(0.002))));
    for (String model : List.of("last-successor", "noah", "plns", "ngram")) {
      assertThat(found.get(model).get("calibrationError").asDouble()).as(model).isLessThan(0.05);
    }
    assertThat(found.get("noah").get("bytesPerResource").asDouble()).isLessThan(16);
    assertThat(found.get("pcm").get("bytesPerResource").asDouble()).isLessThan(384);
  }

  private static Map<String, JsonNode> evaluate(String trace, Iterable<String> models) {
    String file = Needs.shared("traces/" + trace + ".csv.gz").toString();
    List<String> call = new ArrayList<>(List.of("evaluate", "--json", file));
    models.forEach(model -> call.add("--model=" + model));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Forerun.run(new PrintWriter(out), new PrintWriter(err), call.toArray(String[]::new));
    assertThat(status).as(err::toString).isZero();
    Map<String, JsonNode> found = new HashMap<>();
    for (JsonNode model : JsonMapper.shared().readTree(out.toString()).get("models")) {
      found.put(model.get("model").asString(), model);
    }
    return found;
  }
}
