package io.forerun.trace.table;

import io.forerun.trace.format.Context;
import io.forerun.trace.format.Findings;
import io.forerun.trace.format.JsonFields;
import io.forerun.trace.format.Parser;
import io.forerun.trace.format.Reason;
import io.forerun.trace.format.Sample;
import io.forerun.trace.format.Times;
import io.forerun.trace.format.UnreadableException;
import io.forerun.trace.input.Line;
import java.util.Map;

/** One JSON object a line: events, or the access logs of Caddy, Traefik, nginx and others. */
public final class JsonLines implements Parser {
  private final Columns columns;
  private final Times times;
  private final Findings out;

  private JsonLines(Columns columns, Context context, Findings out) {
    this.columns = columns;
    this.times = context.times();
    this.out = out;
  }

  public static Parser.Factory layout(Sample sample) {
    Map<String, String> mapping = sample.columns();
    return (context, out) -> new JsonLines(new Columns(mapping), context, out);
  }

  @Override
  public void parse(Line line) {
    if (line.text().startsWith("#")) {
      out.filtered(Reason.COMMENT);
      return;
    }
    Fields fields = new Fields();
    JsonFields.read(line.text(), (name, value) -> fields.put(columns.of(name), value));
    if (fields.isServerRemark()) {
      out.filtered(Reason.NOT_A_REQUEST);
    } else if (fields.has(Role.RESOURCE)) {
      fields.report(line.number(), times, out);
    } else {
      throw new UnreadableException(
          "no field is named resource, url, path, key or the like; give --columns resource=NAME");
    }
  }
}
