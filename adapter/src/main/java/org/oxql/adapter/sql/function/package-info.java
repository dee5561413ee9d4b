/** The functions that OXQL adds to Calcite's or puts in their place. Internal. */
@NullMarked
package org.oxql.adapter.sql.function;

import org.jspecify.annotations.NullMarked;
