package io.forerun.trace.format;

import io.forerun.event.Event;
import io.forerun.trace.input.Line;

/**
 * What a parser makes of lines. A position tells findings of one file apart: it rises, and stays
 * the same when the file grows. It is the line's number wherever a line has one finding.
 */
public interface Findings {
  /** An event that is taken as it is, in the order of the file. */
  void event(long position, Event event);

  void request(long position, Request request);

  void access(long position, FileAccess access);

  void filtered(Reason reason);

  void unreadable(Line line, String problem);

  /** Announces that a line has this many findings beyond its first. */
  default void further(int count) {}
}
