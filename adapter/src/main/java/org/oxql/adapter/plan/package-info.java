/** The relational node for stored tables and the rules that push work into it. Internal. */
@NullMarked
package org.oxql.adapter.plan;

import org.jspecify.annotations.NullMarked;
