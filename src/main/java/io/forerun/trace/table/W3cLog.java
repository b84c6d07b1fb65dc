package io.forerun.trace.table;

import io.forerun.trace.format.Context;
import io.forerun.trace.format.Findings;
import io.forerun.trace.format.Parser;
import io.forerun.trace.format.Reason;
import io.forerun.trace.format.Times;
import io.forerun.trace.format.UnreadableException;
import io.forerun.trace.format.Words;
import io.forerun.trace.input.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The W3C extended format of IIS and CloudFront. Each {@code #Fields} line holds until the next.
 */
public final class W3cLog implements Parser {
  private static final Pattern ENCODED_TWICE = Pattern.compile("%25(?=\\p{XDigit}{2})");

  private final Columns columns = new Columns(Map.of());
  private final Times times;
  private final Findings out;
  private List<String> names = List.of();
  private String date = "";
  private boolean cloudFront;

  public W3cLog(Context context, Findings out) {
    this.times = context.times();
    this.out = out;
  }

  @Override
  public void parse(Line line) {
    String text = line.text().strip();
    if (text.regionMatches(true, 0, "#Fields:", 0, 8)) {
      names = List.of(text.substring(8).strip().split("\\s+", -1));
      cloudFront = names.contains("x-edge-location");
      out.filtered(Reason.HEADER);
    } else if (text.startsWith("#")) {
      date = text.startsWith("#Date:") ? text.substring(6).strip().split(" ", 2)[0] : date;
      out.filtered(Reason.COMMENT);
    } else {
      out.request(line.number(), fields(split(text)).toRequest(times));
    }
  }

  private Fields fields(List<String> values) {
    if (values.size() != names.size()) {
      throw new UnreadableException(
          names.isEmpty()
              ? "no #Fields line comes before it"
              : "the line has " + values.size() + " fields, and #Fields " + names.size());
    }
    Fields fields = new Fields();
    for (int i = 0; i < values.size(); i++) {
      List<Columns.Meaning> meanings = columns.of(names.get(i));
      if (!meanings.isEmpty()) {
        // CloudFront encodes the percent signs of a URL once more.
        fields.put(
            meanings,
            cloudFront ? ENCODED_TWICE.matcher(values.get(i)).replaceAll("%") : values.get(i));
      }
    }
    if (!fields.has(Role.RESOURCE)) {
      throw new UnreadableException("#Fields has no cs-uri-stem");
    }
    if (!fields.has(Role.DATE)) {
      fields.set(Role.DATE, date);
    }
    if (fields.get(Role.TIME).indexOf(':') == 2) {
      fields.set(Role.TIME, fields.get(Role.TIME) + "Z");
    }
    String agent = fields.get(Role.AGENT);
    fields.set(Role.AGENT, cloudFront ? agent.replace("%20", " ") : agent.replace('+', ' '));
    return fields;
  }

  private static List<String> split(String text) {
    if (text.indexOf('\t') >= 0) {
      return List.of(text.split("\t", -1));
    }
    List<String> values = new ArrayList<>();
    for (Words words = new Words(text, 0); words.hasNext(); ) {
      values.add(words.next());
    }
    return values;
  }
}
