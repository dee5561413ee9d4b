/** Runs SQL on a database, in terms that are free of Calcite. Internal. */
@NullMarked
package org.oxql.adapter;

import org.jspecify.annotations.NullMarked;
