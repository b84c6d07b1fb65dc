package io.forerun.api.events;

import io.forerun.event.Event;
import io.forerun.event.InvalidEventException;
import java.time.DateTimeException;
import java.time.Instant;

/**
 * Reads the RFC 3339 times of one batch. The JDK's parser takes longer than all the rest of an
 * event, so it reads only a time whose minute or zone differs from the one before.
 */
final class Times {
  private static final int SECONDS_AT = "2026-01-05T10:00:".length();
  private static final int FRACTION_AT = SECONDS_AT + "00.".length();
  private static final int MOST_DECIMALS = 9;

  private String last = "";
  private String zone = "";
  private long minuteMicros;

  long micros(String text) {
    int end = endOfSeconds(text);
    if (end < 0) {
      return parse(text);
    }
    long inMinute = microsInMinute(text, end);
    boolean sameZone = text.length() - end == zone.length() && text.endsWith(zone);
    if (!sameZone || !text.regionMatches(0, last, 0, SECONDS_AT)) {
      minuteMicros = parse(text) - inMinute;
      last = text;
      zone = text.substring(end);
    }
    return minuteMicros + inMinute;
  }

  /** Returns -1 unless plain seconds stand in their usual place. */
  private static int endOfSeconds(String text) {
    if (!isDigit(text, SECONDS_AT)
        || !isDigit(text, SECONDS_AT + 1)
        || text.charAt(SECONDS_AT) > '5'
        || text.charAt(SECONDS_AT - 1) != ':'
        || text.startsWith("24", SECONDS_AT - "10:00:".length())) {
      return -1;
    }
    if (!text.startsWith(".", FRACTION_AT - 1)) {
      return FRACTION_AT - 1;
    }
    int end = FRACTION_AT;
    while (isDigit(text, end)) {
      end++;
    }
    return end - FRACTION_AT > MOST_DECIMALS ? -1 : end;
  }

  private static long microsInMinute(String text, int end) {
    long micros = 10L * (text.charAt(SECONDS_AT) - '0') + (text.charAt(SECONDS_AT + 1) - '0');
    for (int i = FRACTION_AT; i < FRACTION_AT + 6; i++) {
      micros = 10 * micros + (i < end ? text.charAt(i) - '0' : 0);
    }
    return micros;
  }

  private static boolean isDigit(String text, int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private static long parse(String text) {
    try {
      return Event.toMicros(Instant.parse(text.replace(' ', 'T')));
    } catch (DateTimeException | ArithmeticException e) {
      throw new InvalidEventException("time", "must be RFC 3339, like 2026-01-05T10:00:00Z");
    }
  }
}
