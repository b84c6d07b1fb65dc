package io.forerun.model.auto;

import io.forerun.model.Cursor;
import io.forerun.model.Predictions;
import io.forerun.model.StateWriter;

/** One session's place in {@link Auto}. */
final class AutoCursor implements Cursor {
  private static final int OFFERS_AHEAD = 8;
  private static final double MIN_REACH = 1e-30;

  private final Memory memory;
  private final Weights weights;
  private final Trail trail;

  AutoCursor(Memory memory, Weights weights, Trail trail) {
    this.memory = memory;
    this.weights = weights;
    this.trail = trail;
  }

  @Override
  public void predict(Predictions out) {
    forecast().offer(out, Forecast.MAX_OFFERS, 1, 1);
  }

  @Override
  public void learn(int resource, int program, long pauseMicros) {
    learn(forecast(), resource, program, pauseMicros);
  }

  @Override
  public void predictThenLearn(int resource, int program, long pauseMicros, Predictions out) {
    Forecast forecast = forecast();
    forecast.offer(out, Forecast.MAX_OFFERS, 1, 1);
    learn(forecast, resource, program, pauseMicros);
  }

  @Override
  public void follow(int resource, int program) {
    advance(forecast(), resource, program, 0);
  }

  @Override
  public void lookAhead(int depth, Predictions out) {
    AutoCursor walker = copy();
    double reach = 1;
    for (int step = 1; step <= depth && reach > MIN_REACH; step++) {
      Forecast forecast = walker.forecast();
      forecast.offer(out, step == 1 ? Forecast.MAX_OFFERS : OFFERS_AHEAD, reach, step);
      int favourite = forecast.ballot.favourite();
      if (favourite == Ballot.ABSENT) {
        return;
      }
      reach *= forecast.ballot.scores[favourite];
      walker.advance(forecast, forecast.ballot.resources[favourite], program(), 0);
    }
  }

  @Override
  public int program() {
    return trail.program();
  }

  @Override
  public AutoCursor copy() {
    return new AutoCursor(memory, weights, trail.copy());
  }

  @Override
  public void save(StateWriter out) {
    trail.save(out);
  }

  @Override
  public int bytes() {
    return 24 + Trail.BYTES;
  }

  private Forecast forecast() {
    Forecast forecast = Forecast.ofThread();
    forecast.make(trail, memory, weights);
    return forecast;
  }

  private void learn(Forecast forecast, int resource, int program, long pauseMicros) {
    forecast.teach(resource, trail, memory, weights);
    memory.access(resource, program, trail.visited.contains(resource));
    advance(forecast, resource, program, pauseMicros);
  }

  private void advance(Forecast forecast, int resource, int program, long pauseMicros) {
    if (trail.length() > 0) {
      forecast.review(resource, trail);
    }
    trail.advance(resource, program, pauseMicros, memory);
  }
}
