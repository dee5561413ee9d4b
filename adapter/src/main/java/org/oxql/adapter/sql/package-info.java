/** What statements, tables and plans share: the execution, types and operators. Internal. */
@NullMarked
package org.oxql.adapter.sql;

import org.jspecify.annotations.NullMarked;
