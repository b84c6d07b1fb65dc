package io.forerun.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.event.Event;
import java.util.List;
import org.junit.jupiter.api.Test;

class MissingTimesTest {
  @Test
  void anEventWithoutATimeTakesTheNearestOfItsOwnSession() {
    MissingTimes times = new MissingTimes();
    Event a = Event.of("/", "a");
    Event b = Event.of("/", "b");
    assertThat(times.fill(List.of(a, b.withTime(9), a.withTime(5), b)))
        .extracting(Event::time)
        .containsExactly(5L, 9L, 5L, 9L);
    assertThat(times.fill(List.of(a, a.withTime(7))))
        .extracting(Event::time)
        .containsExactly(5L, 7L);
  }
}
