package io.forerun.stream;

import static io.forerun.testing.Views.resources;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.forerun.event.Event;
import io.forerun.stream.Answer.Prediction;
import io.forerun.testing.Views;
import io.forerun.testing.Workload;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class StreamStateTest {
  private static final long MINUTE = 60_000_000;

  private final StreamState stream = new StreamState(Settings.of("pcm"));

  @Test
  void keepsTheHistoriesOfSessionsApart() {
    learn("one", "/a");
    learn("two", "/x");
    learn("one", "/b");
    learn("three", "/a");

    assertThat(resources(stream.answer(Question.inSession("three")))).containsExactly("/b");
    assertThat(resources(stream.answer(Question.after("/x")))).isEmpty();
  }

  @Test
  void startsASessionAfreshAfterThirtyMinutes() {
    stream.learn(Event.of("/a", "s").withTime(0));
    stream.learn(Event.of("/b", "s").withTime(30 * MINUTE - 1));
    stream.learn(Event.of("/c", "s").withTime(60 * MINUTE - 1));

    assertThat(resources(stream.answer(Question.after("/a")))).containsExactly("/b");
    assertThat(resources(stream.answer(Question.after("/b")))).isEmpty();
    assertThat(stream.totals().sessions()).isEqualTo(2);
  }

  @Test
  void scoresEachEventBeforeLearningIt() {
    stream.configure(Settings.of("fmoc:order=1"));
    learn("s", "a", "b", "a", "c", "a", "b");

    // Offered nothing thrice; b when c came, nothing after c; then c and b, a half each.
    Metrics metrics = stream.models().get(0).score().metrics();
    assertThat(metrics.scored()).isEqualTo(5);
    assertThat(metrics.top1()).isZero();
    assertThat(metrics.top3()).isEqualTo(0.2);
    assertThat(metrics.noPrediction()).isEqualTo(0.6);
    assertThat(metrics.precision()).isEqualTo(0.5);
    assertThat(metrics.predictionsPerEvent()).isEqualTo(1.5);
    assertThat(metrics.additive()).isEqualTo(0.1);
    assertThat(metrics.brier()).isEqualTo((1 + 1 + 2 + 1 + 0.5) / 5);
    assertThat(metrics.logLoss()).isCloseTo((4 * Math.log(1e6) + Math.log(2)) / 5, within(1e-9));
    assertThat(metrics.calibrationError()).isEqualTo(0.75);
    assertThat(stream.totals().bound()).isEqualTo(0.6);
  }

  @Test
  void hasNoFiguresWithNothingToDivideBy() {
    learn("s", "/a");

    assertThat(stream.models().get(0).score().metrics())
        .hasAllNullFieldsOrPropertiesExcept("scored");
    assertThat(stream.totals().bound()).isNull();
  }

  @Test
  void looksAheadByStep() {
    learn("s", "/a", "/b", "/c", "/d");

    assertThat(stream.answer(Question.after("/a").withDepth(3)).predictions())
        .containsExactly(
            new Prediction("/b", 1, 1), new Prediction("/c", 1, 2), new Prediction("/d", 1, 3));
  }

  @Test
  void knowsNothingAfterAnUnknownContext() {
    learn("s", "/a", "/b");

    assertThat(resources(stream.answer(Question.inSession("other")))).isEmpty();
    assertThat(resources(stream.answer(Question.after("/a", "/new")))).isEmpty();
    assertThat(resources(stream.answer(Question.after("/new", "/a")))).containsExactly("/b");
  }

  @Test
  void isNotChangedByQuestions() {
    StreamState asked = new StreamState(Settings.defaults());
    StreamState leftAlone = new StreamState(Settings.defaults());
    Workload workload = new Workload(1);
    for (int round = 0; round < 20; round++) {
      List<Event> events = workload.next(100);
      events.forEach(asked::learn);
      events.forEach(leftAlone::learn);
      assertThat(Views.of(asked)).isNotEmpty();
    }

    assertThat(Views.of(asked)).isEqualTo(Views.of(leftAlone));
  }

  @Test
  void letsAnAddedModelLearnFromThenOnWhileTheOthersKeepTheirState() {
    learn("s", "/a", "/b");
    stream.configure(Settings.of("noah", "pcm:order=4"));
    learn("s", "/c", "/d");

    assertThat(resources(stream.answer(Question.after("/a").withModel("noah")))).isEmpty();
    assertThat(resources(stream.answer(Question.after("/c").withModel("noah")))).contains("/d");
    assertThat(resources(stream.answer(Question.after("/b").withModel("pcm")))).contains("/c");
    assertThat(stream.models()).extracting(it -> it.score().metrics().scored()).contains(1L, 3L);
  }

  @Test
  void namesItsModelsWhenAskedForAnother() {
    assertThatThrownBy(() -> stream.answer(Question.after("/a").withModel("noah")))
        .hasMessage("This stream does not run 'noah'. It runs pcm.");
  }

  @Test
  void doesNotMistakeANewResourceForAForgottenOneInItsSlot() {
    learn("s", "/a", "/secret");
    stream.forget("/secret");
    learn("t", "/new");

    assertThat(resources(stream.answer(Question.after("/a")))).isEmpty();
    assertThat(resources(stream.answer(Question.inSession("s")))).isEmpty();
  }

  @Test
  void forgetsTheLeastRecentlyUsedPastItsCapacityAndCountsThem() {
    stream.resize(new Capacity(2, 1, 1, 1));
    learn("s", "/a", "/b", "/a");
    learn("t", "/c");

    assertThat(stream.resource("/a")).isNotNull();
    assertThat(stream.resource("/b")).isNull();
    assertThat(stream.totals().forgottenResources()).isEqualTo(1);
    assertThat(stream.totals().forgottenSessions()).isEqualTo(1);
  }

  @Test
  void countsEachSessionOfAResourceOnce() {
    for (int visit = 0; visit < 15; visit++) {
      learn("v" + visit % 5, "/a");
    }
    assertThat(stream.resource("/a").sessions()).isEqualTo(5);

    for (int visitor = 5; visitor < 40; visitor++) {
      learn("v" + visitor, "/a");
    }
    assertThat(stream.resource("/a").sessions()).isBetween(30, 40);
  }

  @Test
  void knowsHowMuchHeapItHolds() {
    StreamState large = new StreamState(Settings.defaults());
    for (int i = 0; i < 3_000; i++) {
      large.learn(Event.of("/some/resource/" + i, "session-" + i / 3));
    }

    assertThat(large.bytes())
        .isCloseTo(GraphLayout.parseInstance(large).totalSize(), withinPercentage(15));
  }

  private void learn(String session, String... resources) {
    for (String resource : resources) {
      stream.learn(Event.of(resource, session));
    }
  }
}
