package io.forerun.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.event.Event;
import io.forerun.testing.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceReaderTest {
  @Test
  void readsOurCsv() throws IOException {
    List<Event> events = new ArrayList<>();
    TraceReader.read(Needs.shared("traces/nasa-day.csv.gz"), events::add);
    assertThat(events)
        .hasSize(30_297)
        .startsWith(new Event("/images/launch-logo.gif", "v1", "", 807_256_800_000_000L, 1713));
  }
}
