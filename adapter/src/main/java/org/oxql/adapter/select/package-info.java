/** Conditions on the nodes of a path, answered by joining columns and indexes. Internal. */
@NullMarked
package org.oxql.adapter.select;

import org.jspecify.annotations.NullMarked;
