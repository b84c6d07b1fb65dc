package io.forerun.model.context;

import static io.forerun.model.Letters.model;
import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.model.Letters;
import org.junit.jupiter.api.Test;

class ContextTrieTest {
  @Test
  void predictsTheExampleOfBothPapers() {
    assertThat(model("fmoc:order=2").learn("CACBCAABCA").probabilities())
        .isEqualTo("A=0.50 C=0.50");
  }

  @Test
  void fallsBackToAShorterContext() {
    Letters fmoc = model("fmoc").learn("XAB YAC YAC");
    assertThat(fmoc.after("XA").probabilities()).isEqualTo("B=1.00");
    assertThat(fmoc.after("ZA").probabilities()).isEqualTo("C=0.67 B=0.33");
  }

  @Test
  void aFullPartitionHalvesItsCountsAndClearsTheRare() {
    Letters pcm = model("pcm:order=1,partition=3").learn("AB AB AB AB AC AD");
    assertThat(pcm.after("A").probabilities()).isEqualTo("B=0.67 D=0.33");
  }

  @Test
  void aPartitionThatStaysFullIgnoresTheAccess() {
    Letters pcm = model("pcm:order=1,partition=3").learn("AB AB AB AC AC AD");
    assertThat(pcm.after("A").probabilities()).isEqualTo("C=0.50 B=0.50");
  }

  @Test
  void anInstanceEndsWhenAnotherSessionClearsItsNodeEvenIfTheNodeComesBack() {
    Letters waiting = model("pcm:order=2,partition=3").learn("AB");
    for (String other : new String[] {"AC", "AD", "AB"}) {
      waiting.newSession().learn(other);
    }
    waiting.learn("X");
    assertThat(waiting.after("A").predicted()).isEqualTo("BD");
  }

  @Test
  void epcmLengthensAChainByOneNodeEachTime() {
    Letters epcm = model("epcm").learn("ABCD");
    assertThat(epcm.after("A").ahead(8)).isEqualTo("B=1.00");
    epcm.newSession().learn("ABCD");
    assertThat(epcm.after("A").ahead(8)).isEqualTo("B=1.00 > C=1.00");
  }

  @Test
  void epcmPredictsTheSequenceInFigureFourOfItsPaper() {
    Letters epcm = model("epcm");
    // The chain needs three rounds to reach O, and one more each for R and M.
    for (int round = 0; round < 2 + 35; round++) {
      epcm.newSession().learn("INFORM");
    }
    epcm.newSession().learn("INFE").newSession().learn("INFE");
    assertThat(epcm.after("INF").ahead(8)).isEqualTo("O=0.95 E=0.05 > R=0.95 > M=0.95");
  }

  @Test
  void epcmJumpsToTheLastResourcesOwnPartitionIfAskedTo() {
    Letters epcm = model("epcm:jump=1").learn("ABCD").newSession().learn("BE");
    assertThat(epcm.after("A").ahead(8)).isEqualTo("B=1.00 > E=0.50 C=0.50");
    assertThat(model("epcm:jump=1").learn("ABCD").after("A").ahead(2)).isEqualTo("B=1.00 > C=1.00");
  }

  @Test
  void pcmLooksPastItsOrder() {
    assertThat(model("pcm:order=1").learn("ABCD").after("A").ahead(8))
        .isEqualTo("B=1.00 > C=1.00 > D=1.00");
  }
}
