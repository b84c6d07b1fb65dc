package io.forerun.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import io.forerun.event.Event;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Reads files as one stream of events. */
public final class TraceReader {
  private final JsonFactory json = new JsonFactory();

  /** Reads with every option at its default. */
  public static void read(Path file, Consumer<Event> events) throws IOException {
    new TraceReader().read(List.of(file), events);
  }

  public void read(List<Path> files, Consumer<Event> events) throws IOException {
    for (Path file : files) {
      try (BufferedReader text = open(file)) {
        text.mark(1);
        int first = text.read();
        text.reset();
        if (first == '{') {
          text.lines().filter(l -> !l.isBlank()).forEach(l -> events.accept(fromJson(l)));
        } else {
          CsvReader.builder()
              .ofNamedCsvRecord(text)
              .forEach(row -> events.accept(event(name -> row.findField(name).orElse(""))));
        }
      }
    }
  }

  private static BufferedReader open(Path file) throws IOException {
    InputStream in =
        new BufferedInputStream(
            file.toString().equals("-") ? System.in : Files.newInputStream(file));
    in.mark(2);
    boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return new BufferedReader(new InputStreamReader(gzip ? new GZIPInputStream(in) : in, UTF_8));
  }

  private Event fromJson(String line) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser parser = json.createParser(ObjectReadContext.empty(), line)) {
      parser.nextToken();
      for (String name = parser.nextName(); name != null; name = parser.nextName()) {
        fields.put(name, parser.nextToken() == JsonToken.VALUE_NULL ? "" : parser.getString());
        parser.skipChildren();
      }
    }
    return event(name -> fields.getOrDefault(name, ""));
  }

  private static Event event(UnaryOperator<String> field) {
    String size = field.apply("size");
    return new Event(
        field.apply("resource"),
        field.apply("session"),
        field.apply("program"),
        time(field.apply("time")),
        size.isEmpty() ? Event.NO_SIZE : Long.parseLong(size));
  }

  private static long time(String text) {
    if (text.isEmpty()) {
      return Event.NO_TIME;
    }
    return text.contains("T")
        ? Event.toMicros(OffsetDateTime.parse(text).toInstant())
        : new BigDecimal(text).movePointRight(6).longValue();
  }
}
