package org.oxql.adapter.table.mapping;

import java.util.List;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;

/**
 * The paths that count as one place in a table: its rows, or what the same steps reach from them.
 *
 * @param key equal for the names that count as the same
 * @param name as first written
 * @param paths by id, including those that have no nodes now
 * @param live the paths that have nodes
 */
record Branch(NodeKind kind, Name key, Name name, List<NodePath> paths, List<NodePath> live) {}
