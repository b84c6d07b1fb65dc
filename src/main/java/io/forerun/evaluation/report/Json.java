package io.forerun.evaluation.report;

import java.io.StringWriter;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** The fields of one JSON object. Jackson's data binding would double a short run's time. */
final class Json {
  private final JsonGenerator out;

  private Json(JsonGenerator out) {
    this.out = out;
  }

  static String indented(Consumer<Json> fields) {
    return write(
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectNameValueSpacing(Separators.Spacing.AFTER));
          }
        },
        fields);
  }

  static String compact(Consumer<Json> fields) {
    return write(ObjectWriteContext.empty(), fields);
  }

  private static String write(ObjectWriteContext context, Consumer<Json> fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(context, text)) {
      new Json(out).braces(fields);
    }
    return text.toString();
  }

  void put(String name, String text) {
    out.writeStringProperty(name, text);
  }

  void put(String name, @Nullable Number number) {
    if (number == null) {
      out.writeNullProperty(name);
    } else {
      out.writeName(name).writeNumber(number.toString());
    }
  }

  <T> void object(String name, @Nullable T value, BiConsumer<Json, T> fields) {
    out.writeName(name);
    if (value == null) {
      out.writeNull();
    } else {
      braces(json -> fields.accept(json, value));
    }
  }

  <T> void objects(String name, List<T> values, BiConsumer<Json, T> fields) {
    out.writeArrayPropertyStart(name);
    values.forEach(value -> braces(json -> fields.accept(json, value)));
    out.writeEndArray();
  }

  private void braces(Consumer<Json> fields) {
    out.writeStartObject();
    fields.accept(this);
    out.writeEndObject();
  }
}
