package io.forerun.dist;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.Version;
import io.forerun.testing.Shell;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryIT {
  @Test
  void theManualsExamplesPrintWhatItSaysWithOnlyTheCoreJarAndFastutil(@TempDir Path folder)
      throws Exception {
    Files.copy(
        Path.of("target", "forerun-" + Version.NUMBER + "-core.jar"), folder.resolve("core.jar"));
    Files.copy(
        Path.of(HashCommon.class.getProtectionDomain().getCodeSource().getLocation().toURI()),
        folder.resolve("fastutil.jar"));
    String manual = Files.readString(Path.of("docs/library.md"));
    List<String> programs = blocks(manual, "java");
    List<String> outputs = blocks(manual, "text");
    assertThat(programs).isNotEmpty().hasSameSizeAs(outputs);

    for (int i = 0; i < programs.size(); i++) {
      Files.writeString(folder.resolve("Example.java"), programs.get(i));
      Shell.Result run =
          new Shell(folder, "").run("\"$JAVA\" -cp core.jar:fastutil.jar Example.java");
      assertThat(run.ok().out()).isEqualTo(outputs.get(i));
    }
  }

  private static List<String> blocks(String markdown, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(markdown)
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
