/** The nodes of each path in packed blocks, and the step from XML events to them. Internal. */
@NullMarked
package org.oxql.storage.column;

import org.jspecify.annotations.NullMarked;
