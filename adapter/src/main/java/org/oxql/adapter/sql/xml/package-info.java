/** CONTAINS, the XQL functions and SQL/XML. Internal. */
@NullMarked
package org.oxql.adapter.sql.xml;

import org.jspecify.annotations.NullMarked;
