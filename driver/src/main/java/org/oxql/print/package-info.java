/** Prints results as text, for the command and the web console alike. Internal. */
@NullMarked
package org.oxql.print;

import org.jspecify.annotations.NullMarked;
