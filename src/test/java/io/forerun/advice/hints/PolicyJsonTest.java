package io.forerun.advice.hints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class PolicyJsonTest {
  @Test
  void aFieldThatIsLeftOutOrNullKeepsItsValue() {
    HintPolicy first = change(HintPolicy.DEFAULT, "{\"deny\": [\"/é/*\"], \"maxPreloads\": 0}");
    HintPolicy second = change(first, "{\"minProbability\": 1, \"deny\": null}");

    assertThat(second.deny()).containsExactly("/é/*");
    assertThat(second.maxPreloads()).isZero();
    assertThat(second.minProbability()).isEqualTo(1);
    assertThat(PolicyJson.read(PolicyJson.write(second))).isEqualTo(second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"denny": []}                  | denny is not one of the fields allow, allowQuery, deny
          {"minProbability": 1.5}        | minProbability is 1.5, and must be from 0 to 1
          {"minProbability": "high"}     | minProbability must be a number
          {"maxPrefetches": 2.5}         | maxPrefetches must be a whole number
          {"maxPrefetches": 99999999999} | maxPrefetches is out of range
          {"maxBytes": 1e30}             | maxBytes is out of range
          {"maxBytes": -1}               | maxBytes is negative
          {"minSessions": 0}             | minSessions is 0, and must be from 1 to 100
          {"deny": "/a"}                 | deny must be a list of patterns
          {"deny": [null]}               | deny must be a list of patterns
          {"deny": ["^/a.*$"]}           | deny has the pattern '^/a.*$', which matches no path
          []                             | body must be a JSON object
          """)
  void namesWhatIsWrong(String json, String message) {
    assertThatThrownBy(() -> change(HintPolicy.DEFAULT, json))
        .isInstanceOf(InvalidPolicyException.class)
        .hasMessageStartingWith(message);
  }

  private static HintPolicy change(HintPolicy policy, String json) {
    return PolicyJson.change(policy, JsonMapper.shared().readTree(json));
  }
}
