package io.forerun.advice.hints;

import static java.util.stream.Collectors.joining;

import com.google.re2j.Pattern;
import java.util.List;
import java.util.stream.Stream;

/** A user's patterns for URLs, in which {@code *} stands for any text. Matching is linear. */
final class Globs {
  private final List<Pattern> patterns;

  private Globs(List<String> globs, int flags) {
    patterns = globs.stream().map(glob -> Pattern.compile(regex(glob), flags)).toList();
  }

  static Globs exactCase(List<String> globs) {
    return new Globs(globs, Pattern.DOTALL);
  }

  static Globs anyCase(List<String> globs) {
    return new Globs(globs, Pattern.DOTALL | Pattern.CASE_INSENSITIVE);
  }

  /** A pattern may describe the path and query, or the path alone. */
  boolean match(LocalUrl url) {
    String whole = url.decoded();
    String path = url.hasQuery() ? whole.substring(0, whole.indexOf('?')) : whole;
    return patterns.stream().anyMatch(pattern -> pattern.matches(whole) || pattern.matches(path));
  }

  private static String regex(String glob) {
    return Stream.of(glob.split("\\*+", -1))
        .map(literal -> Pattern.quote(Percent.decode(literal)))
        .collect(joining(".*"));
  }
}
