package io.forerun.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.forerun.event.Event;
import io.forerun.event.Origin;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TimeOrderTest {
  @Property(seed = "1", tries = 3)
  void noLineLeavesLaterThanAStreamWouldStillAcceptIt(@ForAll Random random) {
    TimeOrder order = new TimeOrder();
    for (int line = 1; line <= 150_000; line++) {
      order.add(entry(line, random.nextInt(100) == 0 ? random.nextInt(300_000) : line));
    }
    order.releaseAll();
    List<Long> lines = drain(order);
    long highest = 0;
    long worstLag = 0;
    for (long line : lines) {
      highest = Math.max(highest, line);
      worstLag = Math.max(worstLag, highest - line);
    }
    assertThat(worstLag).isBetween(1L, Origin.REORDER_WINDOW - 1L);
    assertThat(new HashSet<>(lines)).hasSize(150_000);
  }

  @Test
  void equalTimesKeepTheOrderOfTheFile() {
    TimeOrder order = new TimeOrder();
    List.of(entry(1, 5), entry(2, 6), entry(3, 5), entry(4, 4), entry(5, 5)).forEach(order::add);
    order.releaseAll();
    assertThat(drain(order)).containsExactly(4L, 1L, 3L, 5L, 2L);
  }

  @Test
  void aLiveLineWaitsOnePauseForThoseThatBelongBeforeIt() {
    TimeOrder order = new TimeOrder();
    order.add(entry(1, 5));
    order.pause();
    assertThat(drain(order)).isEmpty();
    order.add(entry(2, 4));
    order.add(entry(3, 6));
    order.pause();
    assertThat(drain(order)).containsExactly(2L, 1L);
  }

  private static Entry entry(long line, long time) {
    return new Entry(new Event("/a", "", "", time, -1), line, Entry.Kind.LOGGED);
  }

  private static List<Long> drain(TimeOrder order) {
    return Stream.generate(order::poll).takeWhile(Objects::nonNull).map(Entry::position).toList();
  }
}
