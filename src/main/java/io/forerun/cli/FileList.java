package io.forerun.cli;

import io.forerun.Printable;
import java.io.PrintWriter;

/** Writes names so that the {@code --files-from} of rsync and rclone reads back the same names. */
record FileList(PrintWriter out, PrintWriter err, boolean nulSeparated) {

  void add(String path) {
    if (!nulSeparated && (path.contains("\n") || path.contains("\r"))) {
      err.println("forerun: left out '" + Printable.of(path) + "', which only --null can list");
      return;
    }
    // Both would take these for a comment or for padding, and both drop a leading slash.
    boolean misread = path.startsWith("#") || path.startsWith(";") || startsBlank(path);
    out.print((misread ? "/" : "") + path + (nulSeparated ? '\0' : '\n'));
  }

  private static boolean startsBlank(String path) {
    return Character.isWhitespace(path.charAt(0)) || Character.isSpaceChar(path.charAt(0));
  }
}
