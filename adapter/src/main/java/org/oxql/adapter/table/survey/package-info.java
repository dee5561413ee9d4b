/** Finds out by reading them how the values of a path are spelled. Internal. */
@NullMarked
package org.oxql.adapter.table.survey;

import org.jspecify.annotations.NullMarked;
