package io.forerun.model.window;

import static io.forerun.model.Letters.model;
import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.model.Letters;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowModelsTest {
  @ParameterizedTest
  @CsvSource({"1,A,BCA", "1,B,CAZ", "1,C,AZY", "1,Z,''", "2,AB,CAZ", "2,BC,AZY", "2,YA,BCA"})
  void ngramHoldsTheTablesOfItsPaper(int p, String context, String expected) {
    Letters ngram = model("ngram:s=3,p=" + p).learn("ABCAZY");
    assertThat(ngram.after(context).predicted()).isEqualTo(expected);
  }

  @Test
  void ngramPrefersTheLongestKnownRun() {
    Letters ngram = model("ngram:p=2,s=1").learn("XAB YAC");
    assertThat(ngram.after("XA").predicted()).isEqualTo("B");
    assertThat(ngram.after("ZA").predicted()).isEqualTo("C");
  }

  @Test
  void ngramDropsRepeats() {
    assertThat(model("ngram").learn("ABCBBD").after("A").predicted()).isEqualTo("BCD");
  }

  @Test
  void ngramKeepsItsShortestRunWhenItRunsOutOfRoom() {
    Letters ngram = model("ngram:p=2,s=1,runs=2").learn("XAB YAC");
    assertThat(ngram.after("XA").predicted()).isEqualTo("C");
  }

  @Test
  void armFindsTheRuleOfItsPaperInEitherOrder() {
    Letters arm = model("arm:confidence=0.25").learn("ABCAZ");
    assertThat(arm.after("A").predicted()).isEqualTo("BCZ");
    assertThat(arm.after("Z").predicted()).isEqualTo("ABC");
  }

  @Test
  void armForgetsWhatHasLeftItsHistory() {
    Letters arm = model("arm:window=2,history=10").learn("AB".repeat(20));
    assertThat(arm.after("A").predicted()).isEqualTo("B");
    assertThat(arm.learn("CD".repeat(10)).after("A").predicted()).isEmpty();
  }

  @Test
  void hybridPredictsWhatEitherHalfDoes() {
    Letters ngram = model("ngram");
    Letters arm = model("arm");
    Letters hybrid = model("hybrid");
    Random random = new Random(1);
    int onlyArm = 0;
    for (int i = 0; i < 500; i++) {
      String accesses = new String[] {"ABC", "DE", "FAG", "HIJK", "L"}[random.nextInt(5)];
      Set<Integer> ofNgram = letters(ngram.learn(accesses).predicted());
      Set<Integer> ofEither = letters(ngram.predicted() + arm.learn(accesses).predicted());
      assertThat(letters(hybrid.learn(accesses).predicted())).isEqualTo(ofEither);
      onlyArm += ofEither.size() - ofNgram.size();
    }
    assertThat(onlyArm).isPositive();
  }

  private static Set<Integer> letters(String text) {
    return text.chars().boxed().collect(Collectors.toSet());
  }
}
