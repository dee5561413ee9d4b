/** The XML data model: nodes, names, events and serialisation. Internal. */
@NullMarked
package org.oxql.storage.document;

import org.jspecify.annotations.NullMarked;
