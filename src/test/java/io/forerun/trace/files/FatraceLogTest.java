package io.forerun.trace.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.forerun.event.Event;
import io.forerun.trace.Read;
import org.junit.jupiter.api.Test;

class FatraceLogTest {

  @Test
  void keepsOnlyTheOpensOfNamedFiles() {
    Read read =
        Read.text(
            """
            (sd-pam)(8): O   /a (1): O b
            cat(8): R   /read
            cat(8): O   device 8:2 inode 658203
            1700000000.500000 cat(9) [0:0]: RCO /c exe=/bin/cat, parents=(pid=7 comm=sh),(pid=1 comm=init)
            {"comm":"cat","pid":10,"types":"O","path":"/d"}
            """,
            Read.options().strict(true));

    assertThat(read.events())
        .extracting(Event::program, Event::resource, Event::hasTime)
        .containsExactlyInAnyOrder(
            tuple("(sd-pam)", "/a (1): O b", false),
            tuple("/bin/cat", "/c", true),
            tuple("cat", "/d", false));
  }
}
