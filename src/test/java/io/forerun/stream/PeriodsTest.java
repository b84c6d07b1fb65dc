package io.forerun.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class PeriodsTest {
  @Property(tries = 200, seed = "1")
  void marksExactlyThePeriodsOfUseHoweverOftenTheyHaveDoubled(
      @ForAll @Size(min = 1, max = 40) Set<@LongRange(min = 1, max = 1L << 40) Long> uses,
      @ForAll @LongRange(max = 1L << 40) long eventsSince) {
    Periods periods = new Periods();
    uses.stream().sorted().forEach(periods::add);
    long now = uses.stream().max(Long::compare).orElseThrow() + eventsSince;
    long length = Periods.length(now);

    long expected =
        uses.stream().mapToLong(e -> 1L << ((e - 1) / length)).reduce(0, (a, b) -> a | b);

    assertThat(periods.asOf(now)).isEqualTo(expected);
    assertThat(now).isBetween(length == 1 ? 1 : 32 * length + 1, 64 * length);
  }
}
