package io.forerun.trace;

import io.forerun.Printable;
import io.forerun.trace.files.FatraceLog;
import io.forerun.trace.files.ProcmonLog;
import io.forerun.trace.files.StraceLog;
import io.forerun.trace.format.Format;
import io.forerun.trace.table.JsonLines;
import io.forerun.trace.table.KeyList;
import io.forerun.trace.table.SequenceList;
import io.forerun.trace.table.Table;
import io.forerun.trace.table.W3cLog;
import io.forerun.trace.web.AlbLog;
import io.forerun.trace.web.CombinedLog;
import io.forerun.trace.web.EnvoyLog;
import io.forerun.trace.web.HaproxyLog;
import io.forerun.trace.web.S3Log;
import io.forerun.trace.web.SquidLog;
import java.util.List;
import java.util.Locale;

/** Every format. Where two fit a file equally well, the earlier one is taken. */
public final class Formats {
  static final List<Format> ALL =
      List.of(
          Format.withHeader("procmon", ProcmonLog::layout),
          Format.of("w3c iis cloudfront", W3cLog::new),
          Format.ofRequests("combined common vhost clf apache nginx varnish", CombinedLog::parse),
          Format.of("fatrace", FatraceLog::new),
          Format.withHeader("jsonl json ndjson caddy traefik nginx-json", JsonLines::layout),
          Format.withHeader("csv tsv", Table::layout),
          Format.ofRequests("alb elb aws-alb", AlbLog::parse),
          Format.ofRequests("s3", S3Log::parse),
          Format.ofRequests("squid", SquidLog::parse),
          Format.of("haproxy", HaproxyLog::new),
          Format.ofRequests("envoy istio", EnvoyLog::parse),
          Format.of("strace", StraceLog::new),
          Format.withHeader("sequences", SequenceList::layout).onlyIf(SequenceList::resembles),
          Format.of("keys", KeyList::open).onlyIf(KeyList::resembles));

  private Formats() {}

  public static List<String> names() {
    return ALL.stream().map(Format::name).toList();
  }

  static Format named(String name) {
    return ALL.stream()
        .filter(format -> format.names().contains(name.toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + Printable.of(name) + "' is none of " + String.join(", ", names())));
  }
}
