/** The XQL and XPath parsers. Internal. */
@NullMarked
package org.oxql.adapter.path.parse;

import org.jspecify.annotations.NullMarked;
