package io.forerun.model.auto;

import io.forerun.model.Cursor;
import io.forerun.model.Predictions;
import io.forerun.model.StateWriter;
import org.jspecify.annotations.Nullable;

/** One session's place in {@link Auto}. */
final class AutoCursor implements Cursor {
  private final Memory memory;
  private final Weights weights;
  private final Teacher teacher;
  private final Trail trail;

  AutoCursor(Memory memory, Weights weights, Teacher teacher, Trail trail) {
    this.memory = memory;
    this.weights = weights;
    this.teacher = teacher;
    this.trail = trail;
  }

  @Override
  public void predict(Predictions out) {
    Forecast.make(trail, memory, weights).offer(out);
  }

  @Override
  public void learn(int resource, int program, long pauseMicros) {
    step(resource, program, pauseMicros, null);
  }

  @Override
  public void predictThenLearn(int resource, int program, long pauseMicros, Predictions out) {
    step(resource, program, pauseMicros, out);
  }

  @Override
  public void follow(int resource, int program) {
    if (trail.length() == 0) {
      trail.startExcerpt(resource, program, memory);
    } else {
      Forecast.make(trail, memory, weights).review(resource, trail);
      trail.advance(resource, program, 0, memory);
    }
  }

  @Override
  public void lookAhead(int depth, Predictions out) {
    new LookAhead(trail, memory, weights).walk(depth, out);
  }

  @Override
  public int program() {
    return trail.program();
  }

  @Override
  public Cursor copy() {
    return new AutoCursor(memory, weights, teacher, trail.copy());
  }

  @Override
  public void save(StateWriter out) {
    trail.save(out);
  }

  @Override
  public int bytes() {
    return 32 + Trail.BYTES;
  }

  private void step(int resource, int program, long pauseMicros, @Nullable Predictions out) {
    Forecast forecast = Forecast.make(trail, memory, weights);
    if (out != null) {
      forecast.offer(out);
    }
    teacher.teach(forecast, trail, resource, program);
    if (trail.length() > 0) {
      forecast.review(resource, trail);
    }
    trail.advance(resource, program, pauseMicros, memory);
  }
}
