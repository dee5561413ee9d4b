/** Bytes to XML events: encodings, Xerces, DTDs and the limits on one document. Internal. */
@NullMarked
package org.oxql.storage.ingest.parse;

import org.jspecify.annotations.NullMarked;
