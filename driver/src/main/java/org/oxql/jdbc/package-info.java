/**
 * The JDBC driver: the one package that programs may depend on. {@link org.oxql.jdbc.Driver} and
 * {@link org.oxql.jdbc.OxqlDataSource} open connections; all else is reached through {@code
 * java.sql}.
 */
@NullMarked
package org.oxql.jdbc;

import org.jspecify.annotations.NullMarked;
