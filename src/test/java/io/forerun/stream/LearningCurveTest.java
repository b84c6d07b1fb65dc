package io.forerun.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.forerun.stream.LearningCurve.Point;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LearningCurveTest {

  @Property(tries = 200, seed = "1")
  void itsFewSpansCoverEveryEventAndEveryHit(@ForAll @IntRange(max = 9_000) int events) {
    LearningCurve curve = new LearningCurve();
    for (int i = 1; i <= events; i++) {
      curve.record(i % 3 == 0);
    }

    long covered = 0;
    double hits = 0;
    for (Point point : curve.points()) {
      hits += point.top1() * (point.scored() - covered);
      covered = point.scored();
    }
    assertThat(curve.points()).hasSizeLessThanOrEqualTo(64);
    assertThat(covered).isEqualTo(events);
    assertThat(hits).isCloseTo(Math.floor(events / 3.0), within(1e-6));
  }
}
