package io.forerun.bench.prefetch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A command, and the tree that it reads. It writes only to its working directory. */
enum Workload {
  BUILD,
  SCAN,
  PARALLEL;

  private static final int NOTES = 500;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<String> command(Path tree) {
    return switch (this) {
      case BUILD -> List.of("make", "-s", "-f", tree + "/Makefile");
      case PARALLEL -> List.of("make", "-s", "-j2", "-f", tree + "/Makefile");
      case SCAN -> List.of("grep", "-r", "-c", "meeting", tree.toString());
    };
  }

  void write(Path tree) throws IOException {
    if (this != SCAN) {
      new Project(tree).write();
      return;
    }
    for (int i = 0; i < NOTES; i++) {
      Path folder = Files.createDirectories(tree.resolve("month" + i % 12));
      String line = "Notes of meeting " + i + ", with what was agreed and who will do it.\n";
      Files.writeString(folder.resolve(i + ".txt"), line.repeat(10 + i % 50));
    }
  }
}
