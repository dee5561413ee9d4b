package org.oxql.adapter.select;

/** Ends the attempt to express part of a query as a selection; the navigator takes it instead. */
final class Untranslatable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Untranslatable() {
    super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }
}
