package io.forerun.trace.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ua_parser.Parser;

/**
 * The crawlers in the list of the ua-parser project. Its library takes half a second to load, and
 * half a millisecond for each user agent, so it is asked only in case of doubt.
 */
final class ListedCrawlers {
  private static final Pattern ALTERNATIVES = Pattern.compile("\\^\\.\\{0,100}\\(([^()?*\\[]*)\\)");

  /** The list finds its words in the names of some apps and phones too, as "bot" in CUBOT. */
  private static final Pattern HANDHELD = Pattern.compile("Android|iPhone|iPad|Silk/");

  private static final List<Rule> RULES = read();

  /** A pattern, and words in lower case of which every match has one. */
  private record Rule(Pattern pattern, List<String> words) {
    static Rule of(String regex, int flags) {
      Matcher flat = ALTERNATIVES.matcher(regex);
      List<String> words =
          flat.matches()
              ? Stream.of(flat.group(1).split("\\|", -1)).map(Rule::longestWord).toList()
              : List.of("");
      return new Rule(Pattern.compile(regex, flags), words);
    }

    boolean matches(String agent, String lower) {
      return words.stream().anyMatch(lower::contains) && pattern.matcher(agent).find();
    }

    private static String longestWord(String regex) {
      return Stream.of(regex.toLowerCase(Locale.ROOT).split("\\\\.|[^a-z]", -1))
          .max(Comparator.comparingInt(String::length))
          .orElse("");
    }
  }

  private static final class Library {
    static final Parser PARSER = new Parser();
  }

  private ListedCrawlers() {}

  static boolean include(String agent) {
    String lower = agent.toLowerCase(Locale.ROOT);
    return RULES.stream().anyMatch(rule -> rule.matches(agent, lower))
        && (!HANDHELD.matcher(agent).find()
            || "Spider".equals(Library.PARSER.parseDevice(agent).family));
  }

  private static List<Rule> read() {
    List<Rule> rules = new ArrayList<>();
    try (InputStream in = requireNonNull(Parser.class.getResourceAsStream("regexes.yaml"))) {
      String list = new String(in.readAllBytes(), UTF_8);
      String mark = "device_replacement: 'Spider'";
      String key = "- regex: '";
      for (int at = list.indexOf(mark); at >= 0; at = list.indexOf(mark, at + 1)) {
        String entry = list.substring(list.lastIndexOf(key, at) + key.length(), at);
        int flags = entry.contains("regex_flag: 'i'") ? Pattern.CASE_INSENSITIVE : 0;
        rules.add(Rule.of(entry.substring(0, entry.indexOf('\'')), flags));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rules;
  }
}
