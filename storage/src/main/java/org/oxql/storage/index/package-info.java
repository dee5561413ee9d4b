/** What queries read: the path summary and the node, value and word cursors. Internal. */
@NullMarked
package org.oxql.storage.index;

import org.jspecify.annotations.NullMarked;
