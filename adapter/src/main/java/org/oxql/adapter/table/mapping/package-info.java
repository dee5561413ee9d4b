/** Works out a collection's inferred tables from its path summary. Internal. */
@NullMarked
package org.oxql.adapter.table.mapping;

import org.jspecify.annotations.NullMarked;
