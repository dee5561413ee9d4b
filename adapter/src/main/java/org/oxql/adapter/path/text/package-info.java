/** The text of nodes, and the patterns that match, weigh and quote it. Internal. */
@NullMarked
package org.oxql.adapter.path.text;

import org.jspecify.annotations.NullMarked;
