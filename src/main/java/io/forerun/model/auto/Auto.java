package io.forerun.model.auto;

import io.forerun.model.Cursor;
import io.forerun.model.Model;
import io.forerun.model.ModelType;
import io.forerun.model.Resources;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import java.util.List;

/** Weighs many signals about the next access, and learns how far to trust each. */
public final class Auto implements Model {
  public static final ModelType TYPE =
      new ModelType(
          "auto",
          "Weighs many contexts at once and learns how far to trust each; needs no tuning",
          List.of(),
          (spec, resources) -> new Auto(resources, Prior.WEIGHTS));

  private final Memory memory;
  private final Weights weights;

  Auto(Resources resources, float[] prior) {
    this.memory = new Memory(resources);
    this.weights = new Weights(prior);
  }

  @Override
  public Cursor start() {
    return new AutoCursor(memory, weights, new Trail());
  }

  @Override
  public void forget(int resource) {
    memory.forget(resource);
  }

  @Override
  public long bytes() {
    return memory.bytes() + weights.bytes();
  }

  @Override
  public void saveResource(int resource, StateWriter out) {
    Profile profile = memory.profile(resource);
    if (profile != null) {
      profile.save(out);
    }
  }

  @Override
  public void loadResource(int resource, StateReader in) {
    Profile profile = new Profile(resource);
    profile.load(in);
    memory.add(profile);
  }

  @Override
  public void saveShared(StateWriter out) {
    memory.saveShared(out);
    weights.save(out);
  }

  @Override
  public void loadShared(StateReader in) {
    memory.loadShared(in);
    weights.load(in);
  }

  @Override
  public Cursor loadCursor(StateReader in) {
    Trail trail = new Trail();
    trail.load(in);
    return new AutoCursor(memory, weights, trail);
  }
}
