package io.forerun.trace.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.event.Event;
import io.forerun.trace.format.FileAccess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveTraceTest {
  private final List<FileAccess> accesses = new ArrayList<>();

  @Test
  void passesOnEachOfStracesAccessesAtOnceWithItsParent() {
    LiveTrace trace = LiveTrace.strace(Path.of("/work"), accesses::add);
    List.of(
            "7 fork() = 8",
            "8 execve(\"./run\", [], 0x7) = 0",
            "8 open(\"/dev/null\", O_RDONLY) = 3",
            "noise")
        .forEach(trace);
    assertThat(accesses)
        .containsExactly(new FileAccess(Event.NO_TIME, 8, 7, "/work/run", "/work/run", true));
    assertThat(trace.unreadableLines()).isOne();
  }

  @Test
  void passesOnOnlyFatracesOpensOfNamedFiles() {
    """
    (sd-pam)(8): O   /a (1): O b
    cat(8): R   /read
    cat(8): O   device 8:2 inode 658203
    1700000000.500000 cat(9) [0:0]: RCO /c exe=/bin/cat, parents=(pid=7 comm=sh),(pid=1 comm=init)
    {"comm":"cat","pid":10,"types":"O","path":"/d"}
    """
        .lines()
        .forEach(LiveTrace.fatrace(accesses::add));
    assertThat(accesses)
        .containsExactly(
            new FileAccess(Event.NO_TIME, 8, 0, "(sd-pam)", "/a (1): O b", false),
            new FileAccess(1_700_000_000_500_000L, 9, 7, "/bin/cat", "/c", false),
            new FileAccess(Event.NO_TIME, 10, 0, "cat", "/d", false));
  }
}
