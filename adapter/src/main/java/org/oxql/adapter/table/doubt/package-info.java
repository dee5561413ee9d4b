/** Finds the places where the data allows two readings, and their cures. Internal. */
@NullMarked
package org.oxql.adapter.table.doubt;

import org.jspecify.annotations.NullMarked;
