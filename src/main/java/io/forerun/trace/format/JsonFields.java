package io.forerun.trace.format;

import io.forerun.Printable;
import java.util.function.BiConsumer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Reads a line that is one JSON object. */
public final class JsonFields {
  private static final JsonFactory JSON = new JsonFactory();

  private JsonFields() {}

  /**
   * Passes on each plain value with its path, such as {@code request.headers.Accept}. Of a nested
   * list, which is how headers are logged, it passes on the first value.
   */
  public static void read(String line, BiConsumer<String, String> fields) {
    if (!line.stripLeading().startsWith("{")) {
      throw new UnreadableException("the line is not a JSON object");
    }
    try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), line)) {
      parser.nextToken();
      readObject(parser, "", fields);
      if (parser.nextToken() != null) {
        throw new UnreadableException("the line has more than one JSON value");
      }
    } catch (JacksonException e) {
      throw new UnreadableException(
          "the JSON is not valid: "
              + Printable.excerpt(String.valueOf(e.getOriginalMessage()), 80));
    }
  }

  private static void readObject(
      JsonParser parser, String path, BiConsumer<String, String> fields) {
    for (String name = parser.nextName(); name != null; name = parser.nextName()) {
      String field = path.isEmpty() ? name : path + name;
      JsonToken value = parser.nextToken();
      if (value == JsonToken.START_OBJECT && field.length() < 200) {
        readObject(parser, field + ".", fields);
      } else if (value == JsonToken.START_ARRAY && !path.isEmpty()) {
        readFirst(parser, field, fields);
      } else if (value.isStructStart()) {
        parser.skipChildren();
      } else if (value != JsonToken.VALUE_NULL) {
        fields.accept(field, parser.getString());
      }
    }
  }

  private static void readFirst(
      JsonParser parser, String field, BiConsumer<String, String> fields) {
    if (parser.nextToken() == JsonToken.VALUE_STRING) {
      fields.accept(field, parser.getString());
    }
    while (parser.currentToken() != JsonToken.END_ARRAY) {
      parser.skipChildren().nextToken();
    }
  }
}
