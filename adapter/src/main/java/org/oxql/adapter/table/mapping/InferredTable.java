package org.oxql.adapter.table.mapping;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.NodePath;

/**
 * The table of all elements with one name.
 *
 * @param paths the paths that have rows
 * @param columns the columns that hold data, without the built-in ones
 * @param nested for each element below that is a table instead of a column, the name that its
 *     column would have, and the name of its table
 * @param childTables the tables whose rows can have one of this as the nearest around them
 */
public record InferredTable(
    String name,
    Name element,
    List<NodePath> paths,
    List<InferredColumn> columns,
    Map<String, String> nested,
    Set<String> childTables) {

  public static final String ID = "_id";
  public static final String PARENT_ID = "_parent_id";
  public static final String PARENT_TABLE = "_parent_table";
  public static final String DOCUMENT_ID = "_doc_id";
  public static final String NODE = "this";
  public static final String PATH = "_path";

  static final List<String> BUILT_IN = List.of(ID, PARENT_ID, PARENT_TABLE, DOCUMENT_ID, NODE);

  /** Where the rows are: their path if there is only one, or else {@code //name}. */
  public String location() {
    return paths.size() == 1 ? paths.get(0).toString() : "//" + element.written();
  }

  /** The table that holds what a column of this name would, if its element repeats. */
  public @Nullable String nestedTable(String column) {
    for (Map.Entry<String, String> entry : nested.entrySet()) {
      String start = entry.getKey() + "_";
      if ((column + "_").regionMatches(true, 0, start, 0, start.length())) {
        return entry.getValue();
      }
    }
    return null;
  }

  /** Where the values of one of the columns are. */
  public String location(InferredColumn column) {
    return location() + column.steps();
  }
}
