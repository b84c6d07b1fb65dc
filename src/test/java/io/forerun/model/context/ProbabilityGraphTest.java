package io.forerun.model.context;

import static io.forerun.model.Letters.model;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProbabilityGraphTest {
  @Test
  void givesEachEdgeItsShareAndATieToTheOneUpdatedLast() {
    assertThat(model("graph").learn("ABC ABD").after("A").probabilities())
        .isEqualTo("B=0.50 D=0.25 C=0.25");
  }

  @Test
  void countsAnEdgeForEveryAccessInTheWindow() {
    assertThat(model("graph").learn("AAB").after("A").probabilities()).isEqualTo("B=0.67 A=0.33");
  }

  @Test
  void makesRoomByDroppingRareEdges() {
    assertThat(model("graph:window=1,edges=2").learn("AB AB AC AD").after("A").probabilities())
        .isEqualTo("D=0.50 B=0.50");
  }

  @Test
  void halvesACountInsteadOfLettingItOverflow() {
    assertThat(model("graph:window=1").learn("A".repeat(1 << 24) + "BA").predicted())
        .isEqualTo("AB");
  }
}
