package org.oxql.adapter.table.mapping;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;

/** Says where the values are that a query looked for under a name which is no column or table. */
public final class Hints {
  private static final int MAX_NAMES = 5;

  private Hints() {}

  /**
   * A sentence about a column that some tables lack, or null if there is nothing to say.
   *
   * @param tables the schema and the name of each table of the query
   */
  public static @Nullable String forColumn(
      Snapshot snapshot, Collection<List<String>> tables, String column) {
    for (List<String> name : tables) {
      StoredCollection collection = snapshot.collection(name.get(0));
      InferredTable table = collection == null ? null : Mapping.of(collection).table(name.get(1));
      String hint =
          collection == null || table == null ? null : forColumn(collection, table, column);
      if (hint != null) {
        return hint;
      }
    }
    return null;
  }

  private static @Nullable String forColumn(
      StoredCollection collection, InferredTable table, String column) {
    InferredTable.Nested nested = table.nestedTable(column);
    if (nested != null) {
      return "That element can occur more than once in a row of %s, so it is the table %s.%s: join its _parent_id to the _id of the enclosing row%s."
          .formatted(
              table.name(),
              collection.name(),
              nested.table(),
              pathCondition(Mapping.of(collection), nested));
    }
    List<String> parts =
        table.columnNames().stream()
            .filter(name -> name.regionMatches(true, 0, column + "_", 0, column.length() + 1))
            .toList();
    return parts.size() < 2 ? null : "Its parts are the columns " + some(parts) + ".";
  }

  /** Without it, the join would bring the rows of other roles too. */
  private static String pathCondition(Mapping mapping, InferredTable.Nested nested) {
    InferredTable table = requireNonNull(mapping.table(nested.table()));
    if (mapping.rivalRoles(table).isEmpty() || nested.paths().isEmpty()) {
      return "";
    }
    List<String> paths =
        nested.paths().stream()
            .map(path -> SqlText.literal(mapping.spelling(path)))
            .distinct()
            .toList();
    return ", and keep its rows with "
        + table.pathColumn()
        + (paths.size() == 1 ? " = " + paths.get(0) : " IN (" + some(paths) + ")");
  }

  /** A sentence about an element of this name that is no table, or null if there is none. */
  public static @Nullable String forTable(StoredCollection collection, String name) {
    Mapping mapping = Mapping.of(collection);
    for (NodePath path : collection.summary().paths()) {
      NodePath rows =
          path.kind() == NodeKind.ELEMENT
                  && Name.identifier(path.name().local()).equalsIgnoreCase(name)
                  && collection.summary().statistics(path).count() > 0
                  && mapping.tableOf(path) == null
              ? mapping.enclosingRows(path)
              : null;
      if (rows != null) {
        return forRecord(collection.name(), requireNonNull(mapping.tableOf(rows)), path);
      }
    }
    return null;
  }

  private static String forRecord(String collection, InferredTable holder, NodePath record) {
    List<String> columns =
        holder.columns().stream()
            .filter(
                column ->
                    column.sources().values().stream()
                        .anyMatch(source -> source.isAtOrBelow(record)))
            .map(InferredColumn::name)
            .toList();
    String local = record.name().local();
    String where =
        columns.isEmpty()
            ? ""
            : ", so it is in the table %s.%s, as %s"
                .formatted(collection, holder.name(), some(columns));
    return "The element %s never repeats%s. To make it a table, run: %s"
        .formatted(
            local, where, SqlText.addTable(collection, Name.identifier(local), "//" + local));
  }

  private static String some(List<String> names) {
    return String.join(", ", Iterables.limit(names, MAX_NAMES))
        + (names.size() > MAX_NAMES ? " and " + (names.size() - MAX_NAMES) + " more" : "");
  }
}
