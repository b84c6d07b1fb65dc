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
    LiveTrace trace = new LiveTrace(Path.of("/work"), accesses::add);
    List.of(
            "7 fork() = 8",
            "8 execve(\"./run\", [], 0x7) = 0",
            "8 open(\"/dev/null\", O_RDONLY) = 3",
            "noise")
        .forEach(trace);
    assertThat(accesses)
        .containsExactly(new FileAccess(Event.NO_TIME, 8, 7, "/work/run", "/work/run", true));
  }
}
