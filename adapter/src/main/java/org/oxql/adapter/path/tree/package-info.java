/** The expression tree that XQL and XPath share. Internal. */
@NullMarked
package org.oxql.adapter.path.tree;

import org.jspecify.annotations.NullMarked;
