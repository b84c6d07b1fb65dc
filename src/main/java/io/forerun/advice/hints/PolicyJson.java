package io.forerun.advice.hints;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A policy as JSON, which is how a stream's settings hold it. */
public final class PolicyJson {
  private static final JsonMapper JSON = JsonMapper.shared();

  private PolicyJson() {}

  /** Reads {@link io.forerun.stream.Settings#hintPolicy}. A missing field has its default. */
  public static HintPolicy read(String stored) {
    return stored.isEmpty() ? HintPolicy.DEFAULT : change(HintPolicy.DEFAULT, stored);
  }

  public static String write(HintPolicy policy) {
    return JSON.writeValueAsString(policy);
  }

  /** Sets the fields to which an object gives a value. Throws {@link InvalidPolicyException}. */
  public static HintPolicy change(HintPolicy policy, String changes) {
    ObjectNode fields = JSON.valueToTree(policy);
    fields.setAll(JSON.readValue(changes, ObjectNode.class).removeIf(JsonNode::isNull));
    try {
      return JSON.treeToValue(fields, HintPolicy.class);
    } catch (ValueInstantiationException e) {
      throw e.getCause() instanceof InvalidPolicyException invalid ? invalid : e;
    }
  }
}
