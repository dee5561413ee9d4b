/** The tables of a database, as Calcite and the catalogue see them. Internal. */
@NullMarked
package org.oxql.adapter.table;

import org.jspecify.annotations.NullMarked;
