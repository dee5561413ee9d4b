/** Segments, the immutable units in which documents are written and merged. Internal. */
@NullMarked
package org.oxql.storage.segment;

import org.jspecify.annotations.NullMarked;
