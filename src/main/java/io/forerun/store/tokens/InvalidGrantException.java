package io.forerun.store.tokens;

import io.forerun.Failure;

/** No token can be made as it was asked for. */
public final class InvalidGrantException extends Failure {
  private static final long serialVersionUID = 1;

  private final String field;

  InvalidGrantException(String field, String message) {
    super(message);
    this.field = field;
  }

  public String field() {
    return field;
  }
}
