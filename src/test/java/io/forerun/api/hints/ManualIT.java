package io.forerun.api.hints;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.testing.Needs;
import io.forerun.testing.Service;
import io.forerun.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualIT {
  @Test
  void theCallsInTheManualPrintWhatTheirCommentsSay(@TempDir Path folder) throws Exception {
    Needs.program("curl");
    String url = Service.shared().url();
    List<String> scripts =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(Files.readString(Path.of("docs", "web.md")))
            .results()
            .map(block -> block.group(1))
            .filter(script -> script.contains("localhost:8080"))
            .toList();

    assertThat(scripts).isNotEmpty();
    for (String script : scripts) {
      List<String> promised =
          script
              .lines()
              .filter(line -> line.startsWith("# "))
              .map(line -> line.substring(2))
              .toList();
      Shell.Result result = new Shell(folder, url).run(script.replace("localhost:8080", url));
      assertThat(result.ok().out()).contains(promised);
    }
  }
}
