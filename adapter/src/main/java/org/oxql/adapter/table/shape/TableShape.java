package org.oxql.adapter.table.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that a statement has added or changed. Its other columns are inferred as ever.
 *
 * @param origin the inferred table that it stands in for, or else its first name after a {@code +};
 *     the names of its inferred columns are kept under this
 * @param dropped the inferred columns to leave out
 * @param order the names of the columns as they stood after the last change; later ones follow them
 */
public record TableShape(
    String name,
    String path,
    String origin,
    List<ColumnShape> columns,
    List<String> dropped,
    List<String> order) {
  private static final String ADDED = "+";

  /**
   * A table with the rows of a path, in the place of the inferred table {@code replaces} if given.
   */
  public static TableShape of(String name, String path, @Nullable String replaces) {
    String origin = replaces != null ? replaces : ADDED + URLEncoder.encode(name, UTF_8);
    return new TableShape(name, path, origin, List.of(), List.of(), List.of());
  }

  public @Nullable String replaces() {
    return origin.startsWith(ADDED) ? null : origin;
  }

  public TableShape renamed(String newName) {
    return new TableShape(newName, path, origin, columns, dropped, order);
  }

  public TableShape at(String newPath) {
    return new TableShape(name, newPath, origin, columns, dropped, order);
  }

  public TableShape ordered(List<String> names) {
    return new TableShape(name, path, origin, columns, dropped, List.copyOf(names));
  }

  /** With a column in the place of the one that is called {@code old}, if there is one. */
  public TableShape with(String old, ColumnShape column) {
    List<ColumnShape> changed = new ArrayList<>(without(old).columns);
    changed.add(column);
    List<String> names =
        order.stream().map(each -> each.equalsIgnoreCase(old) ? column.name() : each).toList();
    return new TableShape(name, path, origin, List.copyOf(changed), dropped, names);
  }

  public TableShape without(String column) {
    List<ColumnShape> kept =
        columns.stream().filter(each -> !each.name().equalsIgnoreCase(column)).toList();
    return new TableShape(name, path, origin, kept, dropped, order);
  }

  public TableShape dropping(String inferredColumn) {
    List<String> all =
        Stream.concat(dropped.stream(), Stream.of(inferredColumn)).distinct().toList();
    return new TableShape(name, path, origin, columns, all, order);
  }
}
