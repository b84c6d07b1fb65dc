package io.forerun.api.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.forerun.event.Event;
import io.forerun.event.InvalidEventException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TimesTest {

  @Property(tries = 300, seed = "1")
  void readsAndRefusesWhatTheJdkDoesWhateverCameBefore(@ForAll("batches") List<String> batch) {
    Times times = new Times();
    for (String text : batch) {
      try {
        long expected = Event.toMicros(Instant.parse(text));
        assertThat(times.micros(text)).as(text).isEqualTo(expected);
      } catch (DateTimeException e) {
        assertThatThrownBy(() -> times.micros(text))
            .as(text)
            .isInstanceOf(InvalidEventException.class);
      }
    }
  }

  @Provide
  Arbitrary<List<String>> batches() {
    return Combinators.combine(
            Arbitraries.of(
                "2026-01-05T23:59:", "1969-12-31t23:59:", "2026-01-05T24:00:", "2026-02-30T10:00:"),
            Arbitraries.of("00", "07", "59", "60", "7", "x1"),
            Arbitraries.of("", ".", ".5", ".000123", ".123456789", ".1234567890"),
            Arbitraries.of("Z", "z", "+02:00", "-00:30", "", "Z "))
        .as((minute, seconds, fraction, zone) -> minute + seconds + fraction + zone)
        .list()
        .ofSize(80);
  }
}
