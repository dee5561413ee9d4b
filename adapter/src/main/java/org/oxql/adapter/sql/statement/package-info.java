/** The statements, each ready to run in a session. Internal. */
@NullMarked
package org.oxql.adapter.sql.statement;

import org.jspecify.annotations.NullMarked;
