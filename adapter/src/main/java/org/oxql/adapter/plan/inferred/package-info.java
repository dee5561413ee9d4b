/**
 * Follows the columns of inferred tables through a logical plan, to order their texts by value and
 * to warn of their doubts. Internal.
 */
@NullMarked
package org.oxql.adapter.plan.inferred;

import org.jspecify.annotations.NullMarked;
