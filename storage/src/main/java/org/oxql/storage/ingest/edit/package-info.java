/** Changes to single elements and attributes, spliced into a document's own text. Internal. */
@NullMarked
package org.oxql.storage.ingest.edit;

import org.jspecify.annotations.NullMarked;
