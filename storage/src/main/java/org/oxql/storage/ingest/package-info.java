/** Documents in and out: loading, changing, exporting, and the cache of plain files. Internal. */
@NullMarked
package org.oxql.storage.ingest;

import org.jspecify.annotations.NullMarked;
