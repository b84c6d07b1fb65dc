package io.forerun.advice.hints;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A policy as JSON, which is how users change it and how a stream's settings hold it. A misspelled
 * field is an error: ignoring it would leave on the very hints that someone meant to stop.
 */
public final class PolicyJson {
  private static final JsonMapper JSON = new JsonMapper();

  private PolicyJson() {}

  /** Reads {@link io.forerun.stream.Settings#hintPolicy}. */
  public static HintPolicy read(String stored) {
    return stored.isEmpty()
        ? HintPolicy.DEFAULT
        : change(HintPolicy.DEFAULT, JSON.readTree(stored));
  }

  public static String write(HintPolicy policy) {
    return JSON.writeValueAsString(policy);
  }

  /** Sets the fields that {@code changes} gives. Throws {@link InvalidPolicyException}. */
  public static HintPolicy change(HintPolicy policy, JsonNode changes) {
    if (!changes.isObject()) {
      throw new InvalidPolicyException("body", "must be a JSON object");
    }
    ObjectNode fields = JSON.valueToTree(policy);
    for (Map.Entry<String, JsonNode> change : changes.properties()) {
      JsonNode present = fields.get(change.getKey());
      if (present == null) {
        String known = fields.propertyNames().stream().sorted().collect(joining(", "));
        throw new InvalidPolicyException(change.getKey(), "is not one of the fields " + known);
      }
      if (!change.getValue().isNull()) {
        requireSameKind(change.getKey(), present, change.getValue());
        fields.set(change.getKey(), change.getValue());
      }
    }
    return new HintPolicy(
        fields.required("minProbability").asDouble(),
        fields.required("preloadProbability").asDouble(),
        fields.required("maxPrefetches").asInt(),
        fields.required("maxPreloads").asInt(),
        fields.required("maxBytes").asLong(),
        fields.required("minSessions").asInt(),
        fields.required("deny").valueStream().map(JsonNode::asString).toList(),
        fields.required("allow").valueStream().map(JsonNode::asString).toList(),
        fields.required("allowQuery").valueStream().map(JsonNode::asString).toList());
  }

  private static void requireSameKind(String field, JsonNode present, JsonNode given) {
    if (present.isArray()) {
      if (!given.isArray() || !given.valueStream().allMatch(JsonNode::isString)) {
        throw new InvalidPolicyException(field, "must be a list of patterns, such as [\"/a/*\"]");
      }
    } else if (!given.isNumber()) {
      throw new InvalidPolicyException(field, "must be a number");
    } else if (present.isIntegralNumber() && !given.canConvertToExactIntegral()) {
      throw new InvalidPolicyException(field, "must be a whole number");
    } else if (present.isInt() ? !given.canConvertToInt() : Math.abs(given.asDouble(1e19)) > 1e18) {
      throw new InvalidPolicyException(field, "is out of range");
    }
  }
}
