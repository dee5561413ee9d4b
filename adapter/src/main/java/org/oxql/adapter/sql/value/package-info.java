/** Values inside a plan: reading them from text, writing them, and converting them. Internal. */
@NullMarked
package org.oxql.adapter.sql.value;

import org.jspecify.annotations.NullMarked;
