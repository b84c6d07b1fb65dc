package io.forerun.bench.hoard;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.testing.Needs;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoardTargetTest {
  @ParameterizedTest
  @ValueSource(strings = {"workstation", "c-build", "nasa-day"})
  void missesFewerFilesThanTheBaselinesAndKnowsItsOdds(String trace) throws IOException {
    Replay replay = new Replay(Needs.shared("traces/" + trace + ".csv.gz"));

    assertThat(replay.shareOfClassic(10)).isLessThanOrEqualTo(0.5);
    assertThat(replay.shareOfClassic(25)).isLessThanOrEqualTo(0.5);
    assertThat(replay.missedFiles(Policy.FORERUN))
        .isLessThan(replay.missedFiles(Policy.FREQUENCY_PER_BYTE));
    assertThat(replay.calibrationError()).isLessThan(0.05);
  }
}
