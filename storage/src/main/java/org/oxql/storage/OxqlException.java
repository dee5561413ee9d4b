package org.oxql.storage;

import org.jspecify.annotations.Nullable;

/** A failure whose message is fit to show to a user: what failed, where, and what to do. */
public class OxqlException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;

  public OxqlException(ErrorCode code, String message) {
    this(code, message, null);
  }

  public OxqlException(ErrorCode code, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.code = code;
  }

  public ErrorCode code() {
    return code;
  }
}
