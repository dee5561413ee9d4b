package org.oxql.adapter.table.shape;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.InferredColumn;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;

/**
 * Writes the statements that give a collection's tables today's shape, whatever its documents are.
 */
public final class MappingScript {
  private static final Map<String, String> DEFAULT_OPTIONS =
      ImmutableMap.of(
          StoredCollection.TYPES,
          "infer",
          StoredCollection.LOCALE,
          "",
          StoredCollection.NULLS,
          "",
          StoredCollection.NAMES,
          "full",
          StoredCollection.NAMESPACES,
          "respect");

  private final String collection;
  private final List<String> statements = new ArrayList<>();

  private MappingScript(String collection) {
    this.collection = collection;
  }

  public static List<String> of(StoredCollection collection, Work work) {
    MappingScript script = new MappingScript(collection.name());
    Map<String, String> options = new LinkedHashMap<>(DEFAULT_OPTIONS);
    options.replaceAll((name, usual) -> collection.options().getOrDefault(name, usual));
    if (!options.equals(DEFAULT_OPTIONS)) {
      options.entrySet().removeAll(DEFAULT_OPTIONS.entrySet());
      script.statements.add(SqlText.setOptions(collection.name(), options));
    }
    Mapping.of(collection, work).tables().forEach(script::add);
    return script.statements;
  }

  private void add(InferredTable table) {
    TableShape shape = table.shape();
    String alter = SqlText.alterTable(collection, table.name());
    statements.add(
        SqlText.addTable(collection, table.name(), shape.path())
            + insteadOf(shape.replaces(), table.name()));
    shape
        .dropped()
        .forEach(name -> statements.add(alter + " DROP COLUMN IF EXISTS " + SqlText.name(name)));
    for (InferredColumn column : table.columns()) {
      ColumnShape pinned = column.pinned();
      String replaces =
          column.isEvaluated() && column.inferredName() != null
              ? " INSTEAD OF " + SqlText.name(column.inferredName())
              : insteadOf(pinned.replaces(), column.name());
      statements.add(
          "%s ADD COLUMN %s %s PATH %s%s"
              .formatted(
                  alter,
                  SqlText.name(column.name()),
                  type(column),
                  SqlText.literal(pinned.path()),
                  replaces));
    }
    // An expression may name any column, so these come last.
    for (InferredColumn column : table.columns()) {
      if (column.pinned().settled()) {
        statements.add(
            SqlText.alterType(
                collection,
                table.name(),
                column.name(),
                SqlText.inLocale(column.format().toString(), column.pinned().locale()),
                column.expression()));
      }
    }
  }

  /** An inferred DECIMAL is just wide enough for today's values, and the next may be larger. */
  private static ValueFormat type(InferredColumn column) {
    ValueFormat format = column.reading().format();
    return format.type() == ColumnType.DECIMAL && column.pinned().format() == null
        ? new ValueFormat(ColumnType.DECIMAL, ValueFormat.MOST_DIGITS, format.scale())
        : format;
  }

  private static String insteadOf(@Nullable String replaced, String name) {
    return replaced == null || replaced.equalsIgnoreCase(name)
        ? ""
        : " INSTEAD OF " + SqlText.name(replaced);
  }
}
