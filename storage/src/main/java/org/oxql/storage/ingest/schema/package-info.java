/** A collection's DTD or XML Schema: storing it, validating by it, and its shape. Internal. */
@NullMarked
package org.oxql.storage.ingest.schema;

import org.jspecify.annotations.NullMarked;
