/** Splits an input into served databases, and reads them as one Spark DataFrame. */
@NullMarked
package org.oxql.examples.spark;

import org.jspecify.annotations.NullMarked;
