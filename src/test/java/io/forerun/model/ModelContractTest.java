package io.forerun.model;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.model.Host.Prediction;
import io.forerun.model.Traffic.Access;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every model in the registry promises, with its defaults and with the tightest limits. */
class ModelContractTest {
  private static final int RESOURCES = 60;
  private static final int EVENTS = 2_500;

  private final Traffic traffic = new Traffic(1, RESOURCES);
  private final Random random = new Random(2);

  static Stream<ModelSpec> models() {
    Stream<String> unusual =
        Stream.of(
            "noah:stability=3",
            "plns:n=3,programs=2",
            "pcm:order=3,partition=5",
            "epcm:order=6,partition=8,jump=1",
            "ngram:p=3,s=2,runs=4",
            "arm:window=3,history=100");
    return Stream.of(
            Models.all().stream().map(ModelType::name),
            Models.all().stream().flatMap(ModelContractTest::smallest),
            unusual)
        .flatMap(specs -> specs)
        .map(ModelSpec::parse);
  }

  private static Stream<String> smallest(ModelType type) {
    return type.parameters().stream()
        .filter(parameter -> parameter.min() < parameter.defaultValue())
        .map(p -> type.name() + ":" + p.name() + "=" + Parameter.format(p.min()));
  }

  @ParameterizedTest
  @MethodSource("models")
  void offersEachResourceOnceBestFirstWithProbabilitiesThatSumToAtMostOne(ModelSpec spec) {
    Host host = new Host(spec, RESOURCES);
    int answered = 0;
    for (int event = 0; event < EVENTS; event++) {
      Access access = traffic.next();
      List<Prediction> next = host.predict(access.session());
      assertIsDistribution(next);
      answered += next.isEmpty() ? 0 : 1;
      if (event % 20 == 0) {
        List<Prediction> ahead = host.lookAhead(access.session(), 4);
        assertThat(ahead).isSortedAccordingTo(Comparator.comparing(Prediction::step));
        assertThat(ahead).allMatch(p -> p.step() >= 1 && p.step() <= 4);
        ahead.stream()
            .collect(groupingBy(Prediction::step))
            .values()
            .forEach(ModelContractTest::assertIsDistribution);
        assertThat(host.lookAhead(access.session(), 1)).isEqualTo(next);
      }
      host.learn(access);
      sometimesReplaceAResource(host);
    }
    assertThat(answered).isGreaterThan(EVENTS / 20);
  }

  @ParameterizedTest
  @MethodSource("models")
  void questionsChangeNothing(ModelSpec spec) {
    Host asked = new Host(spec, RESOURCES);
    Host leftAlone = new Host(spec, RESOURCES);
    for (int event = 0; event < EVENTS; event++) {
      Access access = traffic.next();
      int session = random.nextInt(Traffic.SESSIONS);
      asked.predict(session);
      if (event % 10 == 0) {
        asked.lookAhead(session, 5);
        Cursor stranger = event % 20 == 0 ? asked.model.start() : asked.cursors[session].copy();
        stranger.follow(asked.id(random.nextInt(RESOURCES)), 3);
        asked.collect(stranger::predict);
      }
      asked.learn(access);
      leftAlone.learn(access);
      sometimesReplaceAResource(asked, leftAlone);
    }
    assertThat(asked.state()).isEqualTo(leftAlone.state());
  }

  @ParameterizedTest
  @MethodSource("models")
  void predictThenLearnEqualsItsTwoHalves(ModelSpec spec) {
    Host together = new Host(spec, RESOURCES);
    Host apart = new Host(spec, RESOURCES);
    for (int event = 0; event < EVENTS; event++) {
      Access access = traffic.next();
      assertThat(together.predictThenLearn(access)).isEqualTo(apart.predict(access.session()));
      apart.learn(access);
      sometimesReplaceAResource(together, apart);
    }
    assertThat(together.state()).isEqualTo(apart.state());
  }

  @ParameterizedTest
  @MethodSource("models")
  void restartsFromTheChangedPartsAsIfItHadNeverStopped(ModelSpec spec) {
    Host steady = new Host(spec, RESOURCES);
    Host restarted = new Host(spec, RESOURCES).restart();
    for (int event = 0; event < EVENTS; event++) {
      Access access = traffic.next();
      assertThat(restarted.predictThenLearn(access)).isEqualTo(steady.predictThenLearn(access));
      sometimesReplaceAResource(steady, restarted);
      if (event % 200 < 3) {
        restarted = restarted.restart();
        assertThat(restarted.lookAhead(0, 4)).isEqualTo(steady.lookAhead(0, 4));
      }
    }
    assertThat(restarted.state()).isEqualTo(steady.state());
  }

  @ParameterizedTest
  @MethodSource("models")
  void aCopyOfACursorAnswersAlike(ModelSpec spec) {
    Host host = new Host(spec, RESOURCES);
    for (int event = 0; event < EVENTS / 2; event++) {
      Access access = traffic.next();
      host.learn(access);
      Cursor copy = host.cursors[access.session()].copy();
      assertThat(host.collect(copy::predict)).isEqualTo(host.predict(access.session()));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aReusedSlotInheritsNothing(ModelSpec spec) {
    Host host = new Host(spec, RESOURCES);
    Stream.generate(traffic::next).limit(EVENTS).forEach(host::learn);
    for (int slot = 0; slot < RESOURCES; slot++) {
      host.replace(slot);
      assertThat(host.part(slot)).isEmpty();
    }
    assertThat(host.lookAhead(0, 3)).isEmpty();
  }

  private void sometimesReplaceAResource(Host... hosts) {
    if (random.nextInt(40) == 0) {
      int slot = random.nextInt(RESOURCES);
      Stream.of(hosts).forEach(host -> host.replace(slot));
    }
  }

  private static void assertIsDistribution(List<Prediction> predictions) {
    assertThat(predictions.stream().mapToInt(Prediction::resource).distinct().count())
        .as("distinct resources")
        .isEqualTo(predictions.size());
    double previous = 1;
    double sum = 0;
    for (Prediction prediction : predictions) {
      assertThat(prediction.probability()).isPositive().isLessThanOrEqualTo(previous);
      previous = prediction.probability();
      sum += previous;
    }
    assertThat(sum).isLessThanOrEqualTo(1 + 1e-6);
  }
}
