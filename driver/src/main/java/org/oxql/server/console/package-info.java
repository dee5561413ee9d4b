/** The web console: its pages, and the requests that they make. Internal. */
@NullMarked
package org.oxql.server.console;

import org.jspecify.annotations.NullMarked;
