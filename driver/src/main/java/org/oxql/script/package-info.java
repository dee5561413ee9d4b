/** Scripts of statements, for the driver, the command and the console. */
@NullMarked
package org.oxql.script;

import org.jspecify.annotations.NullMarked;
