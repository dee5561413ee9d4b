/** Databases, their catalogue of collections, and transactions on them. Internal. */
@NullMarked
package org.oxql.storage.catalog;

import org.jspecify.annotations.NullMarked;
