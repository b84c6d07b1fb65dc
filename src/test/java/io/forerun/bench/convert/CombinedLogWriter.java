package io.forerun.bench.convert;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Writes a busy site's Combined log, the same each time: visits that overlap, thousands of user
 * agents, tracking parameters, late lines, and one line in ten that is filtered.
 */
final class CombinedLogWriter {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);
  private static final String CRAWLER =
      "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)";
  private static final int LINES_A_SECOND = 200;
  private static final int LINES_A_VISIT = 20;
  private static final int OVERLAPPING_VISITS = 5_000;
  private static final int AGENTS = 5_000;

  private final SplittableRandom random = new SplittableRandom(1);

  /** Returns the number of lines. */
  long write(Path file, long bytes) throws IOException {
    long lines = 0;
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long written = 0; written < bytes; lines++) {
        String line = line(lines);
        out.write(line);
        written += line.length();
      }
    }
    return lines;
  }

  private String line(long number) {
    long visit = number / LINES_A_VISIT + random.nextInt(OVERLAPPING_VISITS);
    long second =
        1_767_607_200
            + number / LINES_A_SECOND
            - (random.nextInt(20) == 0 ? random.nextInt(10) : 0);
    int page = (int) Math.pow(100_000, random.nextDouble());
    int kind = random.nextInt(100);
    String url =
        kind % 2 == 0
            ? "/articles/" + page + "/what-comes-next"
            : "/static/images/" + page + ".png";
    String browser =
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0."
            + visit % AGENTS
            + ".0 Safari/537.36";
    return "10."
        + (visit >> 16 & 255)
        + "."
        + (visit >> 8 & 255)
        + "."
        + (visit & 255)
        + " - - ["
        + TIME.format(Instant.ofEpochSecond(second))
        + "] \""
        + (kind < 2 ? "POST " : "GET ")
        + url
        + (kind >= 95 ? "?page=2&utm_source=mail" : "")
        + " HTTP/1.1\" "
        + (kind < 5 ? 404 : kind < 20 ? 304 : 200)
        + " "
        + (1000 + page)
        + " \"https://example.com/articles/\" \""
        + (kind >= 5 && kind < 10 ? CRAWLER : browser)
        + "\"\n";
  }
}
