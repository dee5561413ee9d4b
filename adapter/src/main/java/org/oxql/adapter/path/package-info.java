/** XQL and XPath queries, and their evaluation by navigating nodes. Internal. */
@NullMarked
package org.oxql.adapter.path;

import org.jspecify.annotations.NullMarked;
