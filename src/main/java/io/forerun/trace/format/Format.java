package io.forerun.trace.format;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A kind of file.
 *
 * @param names what {@code --format} calls it, the main name first
 * @param layout looks at a file's first lines, and throws {@link UnreadableException} if a header
 *     that the format needs is missing
 * @param resembles for a format that can read any text, whether the text looks meant for it
 */
public record Format(
    List<String> names, Function<Sample, Parser.Factory> layout, Predicate<Sample> resembles) {

  public static Format of(String names, Parser.Factory parser) {
    return withHeader(names, sample -> parser);
  }

  public static Format withHeader(String names, Function<Sample, Parser.Factory> layout) {
    return new Format(List.of(names.split(" ", -1)), layout, sample -> true);
  }

  /** Makes a format in which each line is one web request. */
  public static Format ofRequests(String names, BiFunction<String, Times, Request> parse) {
    return of(
        names,
        (context, out) ->
            line -> {
              if (line.text().startsWith("#")) {
                out.filtered(Reason.COMMENT);
              } else {
                out.request(line.number(), parse.apply(line.text(), context.times()));
              }
            });
  }

  public Format onlyIf(Predicate<Sample> resemblance) {
    return new Format(names, layout, resemblance);
  }

  public String name() {
    return names.get(0);
  }
}
