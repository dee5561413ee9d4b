package org.oxql.adapter.xmlql;

import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A translated query: the statement to run, and the template that its rows fill.
 *
 * @param blockOfRow says which block a row of the statement belongs to
 * @param prefixes what a prefix means where the template does not declare it
 */
record Translation(
    QueryText text,
    String sql,
    Template template,
    ToIntFunction<@Nullable Object[]> blockOfRow,
    Map<String, String> prefixes) {}
