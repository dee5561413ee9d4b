/** The tables that every collection has, its inferred tables and the system tables. Internal. */
@NullMarked
package org.oxql.adapter.table.collection;

import org.jspecify.annotations.NullMarked;
