package org.oxql.remote;

import org.jspecify.annotations.Nullable;

/**
 * Stands in a row for a large stored value, which stays on the server until it is asked for.
 *
 * @param number among the deferred values of its cursor
 * @param shape null for bytes
 */
public record Deferred(int number, @Nullable XmlShape shape) {}
