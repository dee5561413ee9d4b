package org.oxql.server;

import java.io.IOException;

/** A request that is turned away with an HTTP status. */
final class Refusal extends IOException {
  private static final long serialVersionUID = 1L;

  private final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  int status() {
    return status;
  }
}
