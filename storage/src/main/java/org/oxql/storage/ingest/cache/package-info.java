/** The folders in which {@code files:} databases are cached, and what they record. Internal. */
@NullMarked
package org.oxql.storage.ingest.cache;

import org.jspecify.annotations.NullMarked;
