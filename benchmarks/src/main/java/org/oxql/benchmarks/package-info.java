/** Workloads, peers and measurements. Internal; it reaches OXQL through JDBC alone. */
@NullMarked
package org.oxql.benchmarks;

import org.jspecify.annotations.NullMarked;
