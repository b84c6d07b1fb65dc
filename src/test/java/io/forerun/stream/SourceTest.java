package io.forerun.stream;

import static io.forerun.event.Origin.REORDER_WINDOW;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SourceTest {

  @Property(tries = 200, seed = "1")
  void admitsEachPlaceOnceUnlessItIsOlderThanTheWindow(
      @ForAll List<@IntRange(max = 24) Integer> eighthsOfAWindow) {
    Source source = new Source("log");
    TreeSet<Long> seen = new TreeSet<>();
    for (int eighths : eighthsOfAWindow) {
      long place = (long) eighths * REORDER_WINDOW / 8 + seen.size() % 2;
      boolean inWindow = seen.isEmpty() || place > seen.last() - REORDER_WINDOW;

      assertThat(source.admit(place)).isEqualTo(inWindow && seen.add(place));
    }
  }
}
