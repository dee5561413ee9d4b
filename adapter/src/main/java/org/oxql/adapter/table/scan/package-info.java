/** Reads the rows of tables from path columns, with no knowledge of Calcite's plans. Internal. */
@NullMarked
package org.oxql.adapter.table.scan;

import org.jspecify.annotations.NullMarked;
