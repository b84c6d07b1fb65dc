package io.forerun.trace.format;

import io.forerun.event.Event;
import java.util.List;

/**
 * A successful open or execution of a file.
 *
 * @param time microseconds since 1970, or {@link Event#NO_TIME}
 * @param pid the process, which its threads share; 0 if the trace does not name it
 * @param parentPid 0 if unknown
 * @param program empty if unknown; for an execution, the new program
 */
public record FileAccess(
    long time, long pid, long parentPid, String program, String path, boolean execution) {
  private static final List<String> SYSTEM_DIRECTORIES = List.of("/proc", "/sys", "/dev");

  /** Returns whether the kernel makes the file up, so that there is nothing to fetch. */
  public boolean isSystemFile() {
    for (String directory : SYSTEM_DIRECTORIES) {
      if (path.startsWith(directory)
          && (path.length() == directory.length() || path.charAt(directory.length()) == '/')) {
        return true;
      }
    }
    return false;
  }

  public Event toEvent() {
    return new Event(path, "p" + pid, program, time, Event.NO_SIZE);
  }
}
