/** The {@code oxql} command, a client of the JDBC driver. Its classes are internal. */
@NullMarked
package org.oxql.cli;

import org.jspecify.annotations.NullMarked;
