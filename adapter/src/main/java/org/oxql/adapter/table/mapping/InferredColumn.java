package org.oxql.adapter.table.mapping;

import com.google.common.collect.ListMultimap;
import org.oxql.storage.index.NodePath;

/**
 * A value that each row of an inferred table has at most once.
 *
 * @param steps the way from the row to the value, such as {@code /Music/@id}; empty for own text
 * @param sources for each path of rows, the paths that hold the value: several where prefixes vary
 */
public record InferredColumn(
    String name, ValueFormat format, String steps, ListMultimap<NodePath, NodePath> sources) {}
