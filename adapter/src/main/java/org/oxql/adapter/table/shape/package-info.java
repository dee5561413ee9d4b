/** Keeps what users have declared about the shape of their tables. Internal. */
@NullMarked
package org.oxql.adapter.table.shape;

import org.jspecify.annotations.NullMarked;
