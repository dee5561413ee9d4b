package org.oxql.adapter.table.mapping;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.shape.TableShape;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.NodePath;

/**
 * The table of all elements with one name, or of those on a path that a statement gives.
 *
 * @param paths the paths that have rows
 * @param columns the columns that hold data, without the built-in ones
 * @param nested for each element below that is a table instead of a column, the name that its
 *     column would have, and where it is
 * @param childTables the tables whose rows can have one of this as the nearest around them
 * @param shape what statements have said of the table, or else what would keep it as it is
 */
public record InferredTable(
    String name,
    Name element,
    List<NodePath> paths,
    List<InferredColumn> columns,
    Map<String, Nested> nested,
    Set<String> childTables,
    TableShape shape) {

  public static final String ID = "_id";
  public static final String PARENT_ID = "_parent_id";
  public static final String PARENT_TABLE = "_parent_table";
  public static final String DOCUMENT_ID = "_doc_id";
  public static final String NODE = "this";
  public static final String PATH = "_path";

  /** Without {@code _path}, which gives way to an element of that name. */
  public static final List<String> BUILT_IN =
      List.of(ID, PARENT_ID, PARENT_TABLE, DOCUMENT_ID, NODE);

  /** The rows of a table that lie on some paths. */
  public record Nested(String table, List<NodePath> paths) {}

  /** Where the rows are: their path if there is only one, or else {@code //name}. */
  public String location() {
    if (paths.size() == 1) {
      return paths.get(0).toString();
    }
    return isAdded() ? shape.path() : "//" + element.written();
  }

  /** Whether only a statement makes this a table. */
  public boolean isAdded() {
    return shape.replaces() == null;
  }

  /** The column of this name, ignoring case. */
  public @Nullable InferredColumn column(String column) {
    return columns.stream()
        .filter(each -> each.name().equalsIgnoreCase(column))
        .findFirst()
        .orElse(null);
  }

  public List<String> columnNames() {
    return Lists.transform(columns, InferredColumn::name);
  }

  /** The name of the built-in column {@code _path}. */
  public String pathColumn() {
    return GivenNames.unused(PATH, columnNames());
  }

  /** The rows that hold what a column of this name would, if its element repeats. */
  public @Nullable Nested nestedTable(String column) {
    for (Map.Entry<String, Nested> entry : nested.entrySet()) {
      String start = entry.getKey() + "_";
      if ((column + "_").regionMatches(true, 0, start, 0, start.length())) {
        return entry.getValue();
      }
    }
    return null;
  }
}
