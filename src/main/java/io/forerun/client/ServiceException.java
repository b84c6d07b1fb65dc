package io.forerun.client;

import io.forerun.Failure;
import org.jspecify.annotations.Nullable;

/** The service refused a request, or could not be reached. */
public final class ServiceException extends Failure {
  private static final long serialVersionUID = 1;

  private final int status;

  ServiceException(int status, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  /** Returns the HTTP status, or 0 if there was no answer. */
  public int status() {
    return status;
  }
}
