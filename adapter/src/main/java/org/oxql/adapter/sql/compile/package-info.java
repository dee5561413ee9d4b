/** Turns the text of a query into a plan that can be cached and run. Internal. */
@NullMarked
package org.oxql.adapter.sql.compile;

import org.jspecify.annotations.NullMarked;
