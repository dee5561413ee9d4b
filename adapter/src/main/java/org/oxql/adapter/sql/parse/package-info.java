/** Reads SQL text: tokens, scripts, and the grammar that extends Calcite's. Internal. */
@NullMarked
package org.oxql.adapter.sql.parse;

import org.jspecify.annotations.NullMarked;
