package io.forerun.trace.files;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of strace, split after what its options put before the call.
 *
 * @param pid 0 if the line names none
 * @param time as written; empty if the line has none
 */
record StraceLine(long pid, String time, String body) {
  private static final Pattern PREFIX =
      Pattern.compile(
          """
          (?: \\[pid \\ + (?<tagged>\\d{1,9}) (?:<[^>]{0,64}>)? \\] \\ + | (?<pid>\\d{1,9}) (?:<[^>]{0,64}>)? \\ + )?
          (?: (?<time> \\d\\d:\\d\\d:\\d\\d (?:\\.\\d{1,9})? | \\d{9,10}\\.\\d{1,9} | \\d{10} ) \\ )?
          (?: \\ *+ \\(? \\+? \\ *+ \\d{1,8}\\.\\d{1,9} \\)? \\ )?  # -r
          (?: \\[ [\\ \\da-f?]{1,16} \\] \\ ){0,2}  # -n and -i
          """,
          Pattern.COMMENTS);

  static StraceLine of(String text) {
    Matcher prefix = PREFIX.matcher(text);
    if (!prefix.lookingAt()) {
      return new StraceLine(0, "", text);
    }
    String pid =
        requireNonNullElse(prefix.group("tagged"), requireNonNullElse(prefix.group("pid"), "0"));
    return new StraceLine(
        Long.parseLong(pid),
        requireNonNullElse(prefix.group("time"), ""),
        text.substring(prefix.end()));
  }
}
