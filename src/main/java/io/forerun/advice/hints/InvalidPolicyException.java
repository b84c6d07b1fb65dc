package io.forerun.advice.hints;

import io.forerun.Failure;

/** A field of a hint policy has a value that it cannot have. */
public final class InvalidPolicyException extends Failure {
  private static final long serialVersionUID = 1;

  private final String field;

  InvalidPolicyException(String field, String problem) {
    super("'" + field + "' " + problem + ".");
    this.field = field;
  }

  public String field() {
    return field;
  }
}
