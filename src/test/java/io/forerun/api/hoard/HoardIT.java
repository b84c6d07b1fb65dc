package io.forerun.api.hoard;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.event.Event;
import io.forerun.testing.Api;
import io.forerun.testing.Needs;
import io.forerun.testing.Reply;
import io.forerun.testing.Scratch;
import io.forerun.testing.Service;
import io.forerun.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class HoardIT {
  private static final List<String> ONE_LINE =
      List.of("a b.txt", "#draft#", ";x", " padded", "-rf", "deep/er/a,b*.c");
  private static final String TWO_LINES = "two\nlines";
  private static final Path FOLDER = Scratch.directory();
  private static final Path HOME = FOLDER.resolve("home");

  private final Api api = Service.shared().api();
  private final Shell shell = new Shell(FOLDER, api.url());

  @BeforeAll
  static void workOnSomeFiles() throws IOException {
    List<Event> events = new ArrayList<>(List.of(use("old.iso", 5000)));
    for (int day = 0; day < 10; day++) {
      for (String name : ONE_LINE) {
        events.add(use(name, 10));
      }
      events.add(use(TWO_LINES, 10));
      events.add(new Event("/etc/hosts", "", "", Event.NO_TIME, 10));
    }
    Service.shared().api().teach("laptop", events).ok();
  }

  @Test
  void rsyncCopiesExactlyTheHoardWhateverTheNames() throws Exception {
    Needs.program("rsync");

    shell
        .run(
            """
            forerun hoard --stream laptop --budget 1K --root ./home --null |
              rsync -a --from0 --files-from=- --ignore-missing-args home/ whole/
            """)
        .ok();

    assertThat(filesIn("whole"))
        .hasSize(ONE_LINE.size() + 1)
        .containsAll(ONE_LINE)
        .contains(TWO_LINES);
  }

  @Test
  void aListOfLinesSuitsRsyncAndRcloneAndSaysWhatItCannotHold() throws Exception {
    Needs.program("rsync");
    Needs.program("rclone");

    Shell.Result result =
        shell.run(
            """
            forerun hoard --stream laptop --budget 1K --root ./home > list &&
            rsync -a --files-from list home/ by-rsync/ &&
            rclone --config /dev/null copy --files-from list home by-rclone
            """);

    assertThat(result.ok().err()).contains("left out 'two\\x0alines', which only --null can list");
    assertThat(filesIn("by-rsync")).hasSameElementsAs(ONE_LINE);
    assertThat(filesIn("by-rclone")).hasSameElementsAs(ONE_LINE);
  }

  @Test
  void explainsTheColdList() throws Exception {
    assertThat(shell.run("forerun hoard --stream laptop --cold --explain").ok().out())
        .matches("0\\.[0-4]\\d\\d +4\\.9 KiB +cold +/.*/home/old\\.iso\n");
  }

  @Test
  void theRouteGivesEachFilesSizeProbabilityAndReason() {
    JsonNode hoard = hoard("budget=5020&limit=2&pin=*.iso&around=a,b*&root=" + HOME).ok();

    assertThat(hoard.get("bytes").asLong()).isEqualTo(5020);
    assertThat(hoard.get("total").asInt()).isEqualTo(3);
    assertThat(hoard.get("resources").valueStream().map(item -> item.get("reason").asString()))
        .containsExactly("pinned", "around");
    JsonNode second = hoard.at("/resources/1");
    assertThat(second.get("resource").asString()).isEqualTo(HOME + "/deep/er/a,b*.c");
    assertThat(second.get("path").asString()).isEqualTo("deep/er/a,b*.c");
    assertThat(second.get("size").asLong()).isEqualTo(10);
    assertThat(second.get("probability").asDouble()).isBetween(0.5, 1.0);
  }

  @ParameterizedTest
  @CsvSource({
    "cold=false, budget",
    "budget=-1, budget",
    "budget=lots, budget",
    "budget=10&pin=*.iso, budget",
    "budget=10&horizon=0, horizon",
    "budget=10&unknownSize=-1, unknownSize",
    "budget=10&pin=a&pin=, pin",
  })
  void aWrongParameterIsNamed(String query, String field) {
    Reply reply = hoard(query);

    reply.problem(400);
    assertThat(reply.json().get("field").asString()).isEqualTo(field);
  }

  @Test
  void aStreamWithNoEventsHasAnEmptyHoardAndAnUnknownOneHasNone() {
    api.put("/v1/streams/new-laptop", "{}").ok();

    assertThat(api.get("/v1/streams/new-laptop/hoard?budget=9").resources("resources")).isEmpty();
    api.get("/v1/streams/no-laptop/hoard?budget=9").problem(404);
  }

  private Reply hoard(String query) {
    return api.get("/v1/streams/laptop/hoard?" + query);
  }

  private static Event use(String name, int size) throws IOException {
    Path file = HOME.resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, new byte[size]);
    return new Event(file.toString(), "", "", Event.NO_TIME, size);
  }

  private static List<String> filesIn(String name) throws IOException {
    Path copy = FOLDER.resolve(name);
    try (Stream<Path> all = Files.walk(copy)) {
      return all.filter(Files::isRegularFile).map(f -> copy.relativize(f).toString()).toList();
    }
  }
}
