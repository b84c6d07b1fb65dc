package io.forerun.model.successor;

import static io.forerun.model.Letters.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.forerun.model.Letters;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuccessorModelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          last-successor   | A                | ''
          last-successor   | AB AC A          | C
          first-successor  | AB AC AC AC A    | B
          second-successor | AB A             | ''
          second-successor | AB AC A          | C
          second-successor | AB AB AC AD A    | C
          noah             | AB A             | B
          noah             | AB AC A          | B
          noah             | AB AC AC A       | C
          noah             | AB AC AB AC A    | B
          noah             | AB AC AD AC A    | B
          noah:stability=0 | AB AC A          | C
          noah:stability=2 | AB AC AC A       | B
          noah:stability=2 | AB AC AC AC A    | C
          plns             | AB AC A          | C
          plns:n=2         | AB AB A          | B
          plns:n=2         | AB AC AD A       | DC
          plns:n=3         | AB AC AD AC AC A | CDB
          """)
  void predictsByItsRule(String spec, String accesses, String expected) {
    assertThat(model(spec).learn(accesses).predicted()).isEqualTo(expected);
  }

  @Test
  void plnsKeepsProgramsApartAsInFigureOneOfItsPaper() {
    Letters plns = model("plns").learn("AB", 1).newSession().learn("AC", 2);
    assertThat(plns.after("A", 1).predicted()).isEqualTo("B");
    assertThat(plns.after("A", 2).predicted()).isEqualTo("C");
    assertThat(plns.after("A", 3).predicted()).isEmpty();
    assertThat(plns.after("B", 1).predicted()).isEmpty();
  }

  @Test
  void plnsGoesByTheProgramThatMadeTheEarlierAccess() {
    Letters plns = model("plns").learn("A", 1).learn("B", 2);
    assertThat(plns.after("A", 1).predicted()).isEqualTo("B");
    assertThat(plns.after("A", 2).predicted()).isEmpty();
  }

  @Test
  void plnsDropsTheProgramThatWasUpdatedLongestAgo() {
    Letters plns = model("plns:programs=2");
    for (int program : new int[] {1, 2, 1, 0}) {
      plns.newSession().learn("AB", program);
    }
    assertThat(plns.after("A", 0).predicted()).isEqualTo("B");
    assertThat(plns.after("A", 1).predicted()).isEqualTo("B");
    assertThat(plns.after("A", 2).predicted()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"last-successor", "first-successor", "noah", "plns"})
  void trustsAHabitMoreThanACoinToss(String spec) {
    Letters session = model(spec);
    Random random = new Random(1);
    for (int i = 0; i < 3_000; i++) {
      session.learn(random.nextBoolean() ? "ABC" : "ABD");
    }
    assertThat(session.after("A").predictions().probability(0)).isStrictlyBetween(0.99, 1.0);
    assertThat(session.after("B").predictions().probability(0)).isCloseTo(0.5, within(0.15));
  }

  @Test
  void looksAheadByFollowingItsOwnPredictions() {
    assertThat(model("last-successor").learn("ABCD").after("A").ahead(5))
        .isEqualTo("B=0.50 > C=0.25 > D=0.13");
  }
}
