package io.forerun.model.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class ScalesTest {
  @Test
  void logarithmsAndPowersAreAsCloseAsPromised() {
    for (int hundredths = -3_999; hundredths < 4_000; hundredths += 7) {
      float power = hundredths / 100f;
      float exact = (float) Math.pow(2, power);
      assertThat(Scales.exp2(power)).isCloseTo(exact, withinPercentage(0.3));
      assertThat(Scales.log2(exact)).isCloseTo(power, within(0.01f));
    }
  }

  @Test
  void bucketsHoldAtBothEnds() {
    assertThat(Scales.rarity(1.5f, 8)).isZero();
    assertThat(Scales.rarity(0, 8)).isEqualTo(7);
    assertThat(Scales.octave(Long.MAX_VALUE, 8)).isEqualTo(7);
    assertThat(Scales.clamp(-1e30f, 8)).isZero();
    assertThat(Scales.exp2(-1e30f)).isPositive();
  }
}
