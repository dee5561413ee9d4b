/**
 * Where documents come from: files, folders, globs and archives, and what they may read. Internal.
 */
@NullMarked
package org.oxql.storage.ingest.source;

import org.jspecify.annotations.NullMarked;
