package io.forerun.trace;

import io.forerun.event.Event;

/**
 * An event on its way out, with what is decided only in time order and across files.
 *
 * @param host empty if unknown
 * @param onHost the same event, with the host in its resource's name
 */
record Entry(Event event, long position, Kind kind, String host, Event onHost) {
  enum Kind {
    /** Keeps its place in the file. */
    GIVEN,
    LOGGED,
    /** A whole answer, which ranges of the same download may follow. */
    DOWNLOAD,
    RANGE
  }

  Entry(Event event, long position, Kind kind) {
    this(event, position, kind, "", event);
  }

  long time() {
    return event.time();
  }
}
