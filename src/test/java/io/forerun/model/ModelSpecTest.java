package io.forerun.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelSpecTest {
  @Test
  void twoSpellingsOfOneChoiceAreEqualAndPrintAsGiven() {
    ModelSpec spec = ModelSpec.parse("pcm:partition=32, order=4");
    assertThat(spec).isEqualTo(ModelSpec.parse("pcm")).hasToString("pcm:partition=32, order=4");
    assertThat(spec).isNotEqualTo(ModelSpec.parse("pcm:order=2"));
  }

  @Test
  void everyModelCanBeReadBackFromItsExplicitForm() {
    for (ModelType type : Models.all()) {
      ModelSpec spec = ModelSpec.parse(type.name());
      assertThat(ModelSpec.parse(spec.explicit())).isEqualTo(spec);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          markov               | The models are last-successor,
          pcm:depth=2          | It takes order, partition.
          hybrid:s=2           | It takes none.
          pcm:order=1000000    | from 1 to 32
          pcm:order=2.5        | whole number
          arm:support=NaN      | from 0.001 to 1
          noah:stability       | from 0 to 1000
          plns:n=1,n=2         | given twice
          """)
  void refusesAWrongChoiceAndSaysWhatWouldDo(String text, String advice) {
    assertThatThrownBy(() -> ModelSpec.parse(text))
        .isInstanceOf(InvalidModelException.class)
        .hasMessageContaining(advice);
  }
}
