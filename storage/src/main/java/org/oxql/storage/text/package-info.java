/** White space, words and typed values, defined once for indexes and queries. Internal. */
@NullMarked
package org.oxql.storage.text;

import org.jspecify.annotations.NullMarked;
