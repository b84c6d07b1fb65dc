package io.forerun.trace.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ua_parser.Parser;

/**
 * Knows crawlers by the list of the ua-parser project, and monitors, feed readers and scanners,
 * which that list mostly lacks, by words of their own. General tools such as curl are neither.
 */
final class Crawlers {
  private static final List<String> WORDS =
      List.of(
          """
          http://|https://|crawl|spider|bot/|bot;|-bot|_bot|robot|monitor|uptime|health|probe|pinger|\
          checker|check_http|checkly|synthetic|prometheus|blackbox|zabbix|nagios|icinga|datadog|\
          newrelic|site24x7|gatus|googlehc|stackdriver|dynatrace|ruxit|catchpoint|thousandeyes|\
          gtmetrix|lighthouse|munin|netdata|telegraf|internal dummy connection|feed|rss|fetcher|\
          scanner|zgrab|nmap|nikto|nuclei|sqlmap|censys|validator|preview|googleother|google-|\
          -google|googleimageproxy|meta-external|chatgpt|claude-|anthropic|perplexity|photon/\
          """
              .split("\\|", -1));

  /** Apps and phones in whose names the list's patterns find a word, as "bot" in CUBOT. */
  private static final Pattern HANDHELD = Pattern.compile("Android|iPhone|iPad|Silk/");

  private static final List<Pattern> LISTED = readList();
  private @Nullable Parser devices;

  boolean includes(String agent) {
    String lower = agent.toLowerCase(Locale.ROOT);
    if (WORDS.stream().anyMatch(lower::contains)) {
      return true;
    }
    if (LISTED.stream().noneMatch(pattern -> pattern.matcher(agent).find())) {
      return false;
    }
    return !HANDHELD.matcher(agent).find() || "Spider".equals(devices().parseDevice(agent).family);
  }

  private Parser devices() {
    if (devices == null) {
      devices = new Parser();
    }
    return devices;
  }

  /** The library takes half a second to load all its devices, and only seven are crawlers. */
  private static List<Pattern> readList() {
    List<Pattern> patterns = new ArrayList<>();
    try (InputStream in = requireNonNull(Parser.class.getResourceAsStream("regexes.yaml"))) {
      String list = new String(in.readAllBytes(), UTF_8);
      String mark = "device_replacement: 'Spider'";
      String key = "- regex: '";
      for (int at = list.indexOf(mark); at >= 0; at = list.indexOf(mark, at + 1)) {
        String entry = list.substring(list.lastIndexOf(key, at) + key.length(), at);
        int flags = entry.contains("regex_flag: 'i'") ? Pattern.CASE_INSENSITIVE : 0;
        patterns.add(Pattern.compile(entry.substring(0, entry.indexOf('\'')), flags));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return patterns;
  }
}
