/** A session on a server, and the messages that both ends exchange for it. Internal. */
@NullMarked
package org.oxql.remote;

import org.jspecify.annotations.NullMarked;
