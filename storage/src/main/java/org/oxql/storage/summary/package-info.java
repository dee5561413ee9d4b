/** The path summary: its shape, its statistics and how a load extends it. Internal. */
@NullMarked
package org.oxql.storage.summary;

import org.jspecify.annotations.NullMarked;
