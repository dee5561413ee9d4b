/** Serves a database over HTTP, to JDBC clients and to browsers. Internal. */
@NullMarked
package org.oxql.server;

import org.jspecify.annotations.NullMarked;
