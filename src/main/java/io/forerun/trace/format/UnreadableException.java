package io.forerun.trace.format;

import io.forerun.Printable;

/** Says what is wrong with a line. It has no stack trace, since a file may have millions. */
public final class UnreadableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnreadableException(String problem) {
    super(problem, null, false, false);
  }

  /** Says that a value is not what it should be, such as "a time". */
  public static UnreadableException notA(String what, String value) {
    return new UnreadableException("'" + Printable.excerpt(value, 40) + "' is not " + what);
  }
}
