/** Small programs that use OXQL through JDBC alone. */
@NullMarked
package org.oxql.examples;

import org.jspecify.annotations.NullMarked;
