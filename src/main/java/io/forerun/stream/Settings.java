package io.forerun.stream;

import static java.util.stream.Collectors.joining;

import io.forerun.model.InvalidModelException;
import io.forerun.model.ModelSpec;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a user chooses for a stream.
 *
 * @param defaultModel the index in {@code models} of the one that answers unless another is named
 * @param hintPolicy the policy as its owner wrote it down; empty for the default one
 */
public record Settings(List<ModelSpec> models, int defaultModel, String hintPolicy) {

  public Settings {
    models = List.copyOf(models);
    if (models.isEmpty()) {
      throw new InvalidModelException("A stream needs at least one model.");
    }
  }

  /** Returns the settings of a new stream. */
  public static Settings defaults() {
    return of("last-successor", "noah", "plns", "pcm", "epcm", "auto").withDefaultModel("auto");
  }

  /** Returns settings with these models, of which the first answers. */
  public static Settings of(String... models) {
    return of(Stream.of(models).map(ModelSpec::parse).toList());
  }

  public static Settings of(List<ModelSpec> models) {
    return new Settings(models, 0, "");
  }

  /** Keeps the default model if it stays, and else makes the first one the default. */
  public Settings withModels(List<ModelSpec> next) {
    return new Settings(next, Math.max(0, next.indexOf(models.get(defaultModel))), hintPolicy);
  }

  public Settings withDefaultModel(String model) {
    return new Settings(models, indexOf(model), hintPolicy);
  }

  public Settings withHintPolicy(String policy) {
    return new Settings(models, defaultModel, policy);
  }

  /** Finds a model in any spelling. A bare name also finds the first model of that kind. */
  public int indexOf(String model) {
    int index = models.indexOf(ModelSpec.parse(model));
    for (int i = 0; index < 0 && i < models.size(); i++) {
      index = models.get(i).type().name().equals(model) ? i : -1;
    }
    if (index < 0) {
      throw new InvalidModelException(
          "This stream does not run '%s'. It runs %s."
              .formatted(model, models.stream().map(ModelSpec::toString).collect(joining(", "))));
    }
    return index;
  }

  void save(StateWriter out) {
    out.writeInt(models.size());
    for (ModelSpec model : models) {
      out.writeString(model.toString());
      out.writeString(model.explicit());
    }
    out.writeInt(defaultModel);
    out.writeString(hintPolicy);
  }

  static Settings load(StateReader in) {
    List<ModelSpec> models = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      ModelSpec given = ModelSpec.parse(in.readString());
      ModelSpec meant = ModelSpec.parse(in.readString());
      // They differ only if a default has changed since.
      models.add(given.equals(meant) ? given : meant);
    }
    return new Settings(models, in.readInt(), in.readString());
  }
}
