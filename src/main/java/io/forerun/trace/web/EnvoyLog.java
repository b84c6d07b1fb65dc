package io.forerun.trace.web;

import io.forerun.trace.format.Numbers;
import io.forerun.trace.format.Request;
import io.forerun.trace.format.Times;
import io.forerun.trace.format.Words;

/**
 * Envoy's default format, and Istio's, which has more fields after the flags and at the end.
 *
 * <pre>
 * [time] "request" status flags received sent t t "forwarded-for" "agent" "id" "host" "upstream"
 * </pre>
 */
public final class EnvoyLog {
  private EnvoyLog() {}

  public static Request parse(String line, Times times) {
    Words words = new Words(line, 0);
    long time = times.require(words.nextBracketed());
    String requestLine = words.nextQuoted();
    Request request = new Request(time, Numbers.status(words.next())).line(requestLine);
    boolean istio = Numbers.digits(words.skip(1).next()) < 0;
    request.sent(words.skip(istio ? 3 : 0).next());
    String forwardedFor = words.skip(2).nextQuoted();
    request.by(words.nextQuoted()).onHost(words.skip(1).nextQuoted());
    if (istio) {
      request.from(words.skip(4).next());
    }
    return request.from(forwardedFor);
  }
}
