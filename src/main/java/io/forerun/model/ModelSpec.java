package io.forerun.model;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;

/**
 * A choice of model, written {@code name} or {@code name:key=value,key=value}. Two spellings of one
 * choice are equal, and each prints as it was given.
 */
public final class ModelSpec {
  private static final int MAX_LENGTH = 200;

  private final String text;
  private final ModelType type;
  private final Map<String, Double> values = new HashMap<>();

  /** Throws {@link InvalidModelException}, with the valid choices, if the text names no model. */
  public static ModelSpec parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new InvalidModelException("A model takes at most " + MAX_LENGTH + " characters.");
    }
    return new ModelSpec(Models.named(text.split(":", 2)[0].strip()), text);
  }

  /** Reads the parameters in {@code text} for a type that need not be in the registry. */
  public ModelSpec(ModelType type, String text) {
    this.text = text.strip();
    this.type = type;
    int colon = text.indexOf(':');
    if (colon >= 0) {
      for (String assignment : text.substring(colon + 1).split(",", -1)) {
        assign(assignment);
      }
    }
    type.parameters().forEach(p -> values.putIfAbsent(p.name(), p.defaultValue()));
  }

  public ModelType type() {
    return type;
  }

  public int whole(String parameter) {
    return (int) fraction(parameter);
  }

  public double fraction(String parameter) {
    Double value = values.get(parameter);
    if (value == null) {
      throw unknown(parameter);
    }
    return value;
  }

  /** Spells out every parameter, so that stored state outlives a change of defaults. */
  public String explicit() {
    return type.parameters().isEmpty()
        ? type.name()
        : type.parameters().stream()
            .map(p -> p.name() + "=" + Parameter.format(fraction(p.name())))
            .collect(joining(",", type.name() + ":", ""));
  }

  public Model create() {
    return create(Resources.UNTRACKED);
  }

  public Model create(Resources resources) {
    return type.factory().apply(this, resources);
  }

  private void assign(String assignment) {
    String[] sides = assignment.split("=", 2);
    String key = sides[0].strip();
    Parameter parameter =
        type.parameters().stream()
            .filter(p -> p.name().equals(key))
            .findFirst()
            .orElseThrow(() -> unknown(key));
    double value = parameter.parse(type.name(), sides.length == 2 ? sides[1].strip() : "");
    if (values.put(key, value) != null) {
      throw new InvalidModelException(
          "Parameter '%s' of %s is given twice.".formatted(key, type.name()));
    }
  }

  private InvalidModelException unknown(String key) {
    String known = type.parameters().stream().map(Parameter::name).collect(joining(", "));
    return new InvalidModelException(
        "%s has no parameter '%s'. It takes %s."
            .formatted(type.name(), key, known.isEmpty() ? "none" : known));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ModelSpec that
        && type.name().equals(that.type.name())
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return 31 * type.name().hashCode() + values.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
