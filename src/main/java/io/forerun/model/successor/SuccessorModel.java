package io.forerun.model.successor;

import io.forerun.model.Cursor;
import io.forerun.model.Model;
import io.forerun.model.Predictions;
import io.forerun.model.ResourceIds;
import io.forerun.model.Resources;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;
import io.forerun.model.calibration.HitRates;

/** A model whose only context is the session's latest access. */
abstract class SuccessorModel implements Model {
  final Resources resources;
  final HitRates hitRates;

  SuccessorModel(Resources resources, int ranks) {
    this.resources = resources;
    this.hitRates = new HitRates(ranks);
  }

  abstract void predictAfter(int resource, int program, Predictions out);

  abstract void learnAfter(int resource, int program, int successor);

  @Override
  public final Cursor start() {
    return new Latest(ResourceIds.NONE, 0);
  }

  @Override
  public final void saveShared(StateWriter out) {
    hitRates.save(out);
  }

  @Override
  public final void loadShared(StateReader in) {
    hitRates.load(in);
  }

  @Override
  public final Cursor loadCursor(StateReader in) {
    return new Latest(in.readInt(), in.readInt());
  }

  private final class Latest implements Cursor {
    private int resource;
    private int program;

    Latest(int resource, int program) {
      this.resource = resource;
      this.program = program;
    }

    @Override
    public void predict(Predictions out) {
      if (resources.isLive(resource)) {
        predictAfter(resource, program, out);
      }
    }

    @Override
    public void learn(int next, int nextProgram, long pauseMicros) {
      if (resources.isLive(resource)) {
        learnAfter(resource, program, next);
        resources.changed(resource);
      }
      follow(next, nextProgram);
    }

    @Override
    public void follow(int next, int nextProgram) {
      resource = next;
      program = nextProgram;
    }

    @Override
    public int program() {
      return program;
    }

    @Override
    public Cursor copy() {
      return new Latest(resource, program);
    }

    @Override
    public void save(StateWriter out) {
      out.writeInt(resource);
      out.writeInt(program);
    }

    @Override
    public int bytes() {
      return 24;
    }
  }
}
