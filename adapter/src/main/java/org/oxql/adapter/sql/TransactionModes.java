package org.oxql.adapter.sql;

import org.jspecify.annotations.Nullable;

/** What a statement says about a transaction; null where it says nothing. */
public record TransactionModes(@Nullable Isolation isolation, @Nullable Boolean readOnly) {
  public static final TransactionModes NONE = new TransactionModes(null, null);

  /** These modes, and those of {@code defaults} where these are silent. */
  public TransactionModes orElse(TransactionModes defaults) {
    return new TransactionModes(
        isolation == null ? defaults.isolation : isolation,
        readOnly == null ? defaults.readOnly : readOnly);
  }
}
