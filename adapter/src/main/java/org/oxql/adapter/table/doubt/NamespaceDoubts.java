package org.oxql.adapter.table.doubt;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.mapping.Doubt;
import org.oxql.adapter.table.mapping.GivenNames;
import org.oxql.adapter.table.mapping.InferredColumn;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.mapping.Namesake;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.adapter.table.survey.Meetings;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/** Finds the names that namespaces have split, so that a column or table may hold only a part. */
final class NamespaceDoubts {
  private final CollectionReader reader;
  private final Mapping mapping;
  private final InferredTable table;
  private final String collection;

  NamespaceDoubts(CollectionReader reader, Mapping mapping, InferredTable table) {
    this.reader = reader;
    this.mapping = mapping;
    this.table = table;
    this.collection = reader.collection().name();
  }

  /** Who has set the option, or had a schema declare the names, has said what they mean. */
  private boolean isDecided() {
    return reader.collection().ignoresNamespaces()
        || "schema".equals(reader.collection().options().get(StoredCollection.TABLES));
  }

  @Nullable Doubt ofTable() {
    if (isDecided() || isNamedByUser(table)) {
      return null;
    }
    for (NodePath path : mapping.namesakes(table)) {
      InferredTable other = mapping.tableOf(path);
      if (other != null ? !isNamedByUser(other) : takesPlaceOfRows(path)) {
        String where = other != null ? "the table " + other.name() : "no table";
        return new Doubt(
            collection,
            table.name(),
            null,
            "It lacks the %s elements of another namespace, which are in %s."
                .formatted(path.name().local(), where),
            both(table.element(), path.name()),
            ignore());
      }
    }
    return null;
  }

  private static boolean isNamedByUser(InferredTable table) {
    return table.isAdded() || !table.name().equalsIgnoreCase(table.shape().origin());
  }

  /** Whether the element stands where rows do in other documents, and never beside them. */
  private boolean takesPlaceOfRows(NodePath path) {
    List<NodePath> alike =
        table.paths().stream().filter(row -> localNames(row).equals(localNames(path))).toList();
    return !alike.isEmpty()
        && !Meetings.occur(reader, Stream.concat(alike.stream(), Stream.of(path)).toList());
  }

  private static List<String> localNames(NodePath path) {
    return Lists.transform(path.steps(), step -> step.name().local());
  }

  @Nullable Doubt ofColumn(InferredColumn column) {
    if (isDecided()) {
      return null;
    }
    for (Namesake namesake : Namesake.of(table, column)) {
      String text =
          "The same name in another namespace is the column " + namesake.column().name() + ".";
      if (!Meetings.occur(reader, namesake.paths())) {
        return doubt(column, text + " This one lacks those values.", namesake, ignore());
      }
      // Two that stand side by side are different things, and only a name such as title_2 is in
      // doubt.
      if (column.shape() == null
          && namesake.column().shape() == null
          && column.name().length() > namesake.column().name().length()) {
        return doubt(column, text, namesake, rename(column, namesake));
      }
    }
    return null;
  }

  private Doubt doubt(InferredColumn column, String text, Namesake namesake, String cure) {
    return new Doubt(
        collection,
        table.name(),
        column.name(),
        text,
        both(namesake.own(), namesake.other()),
        cure);
  }

  private String rename(InferredColumn column, Namesake namesake) {
    String prefix =
        namesake.own().prefix().isEmpty() ? "other" : Name.identifier(namesake.own().prefix());
    String name = GivenNames.unused(prefix + "_" + namesake.column().name(), table.columnNames());
    return SqlText.alterTable(collection, table.name())
        + " RENAME COLUMN "
        + SqlText.name(column.name())
        + " TO "
        + SqlText.name(name);
  }

  private String ignore() {
    return SqlText.setOptions(collection, Map.of(StoredCollection.NAMESPACES, "ignore"));
  }

  private static String both(Name one, Name other) {
    return "%s in %s and in %s".formatted(one.local(), namespace(one), namespace(other));
  }

  private static String namespace(Name name) {
    return name.namespace().isEmpty() ? "no namespace" : name.namespace();
  }
}
