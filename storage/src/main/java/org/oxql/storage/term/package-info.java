/** The value index and the word index: sorted terms, each with its positions. Internal. */
@NullMarked
package org.oxql.storage.term;

import org.jspecify.annotations.NullMarked;
