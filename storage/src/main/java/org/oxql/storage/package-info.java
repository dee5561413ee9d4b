/**
 * XML in RocksDB: databases, snapshots and transactions. Internal, like every package but {@code
 * org.oxql.jdbc}; it knows no SQL and no query language.
 */
@NullMarked
package org.oxql.storage;

import org.jspecify.annotations.NullMarked;
