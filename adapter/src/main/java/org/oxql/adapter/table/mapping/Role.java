package org.oxql.adapter.table.mapping;

import java.util.List;
import org.oxql.storage.index.NodePath;

/**
 * The rows of a table that one parent table holds by the same steps, such as the dates of booking
 * among all the dates of an entry.
 *
 * @param steps their local names
 */
public record Role(String parentTable, List<String> steps, List<NodePath> paths) {}
