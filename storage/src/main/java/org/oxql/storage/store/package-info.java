/** Bytes in RocksDB: keys, encodings, caching. The only package that knows RocksDB. Internal. */
@NullMarked
package org.oxql.storage.store;

import org.jspecify.annotations.NullMarked;
