/** Cursors and nodes over stored columns. Internal. */
@NullMarked
package org.oxql.storage.reader;

import org.jspecify.annotations.NullMarked;
