package org.oxql.storage.catalog;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Who writes a batch of versions, why and when. */
record Authorship(String author, @Nullable String comment, Instant time) {}
