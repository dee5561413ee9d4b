package org.oxql.adapter.sql.statement;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.sql.compile.Query;
import org.oxql.adapter.sql.compile.Run;
import org.oxql.adapter.sql.parse.Lexer;
import org.oxql.adapter.sql.parse.Token;
import org.oxql.adapter.table.StoreTable;
import org.oxql.adapter.table.mapping.InferredColumn;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.mapping.Reading;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.adapter.table.scan.EvaluatedField;
import org.oxql.adapter.table.scan.InferredFields;
import org.oxql.adapter.table.shape.ColumnShape;
import org.oxql.adapter.table.shape.PlainPath;
import org.oxql.adapter.table.shape.Shapes;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.adapter.table.shape.TableShape;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.CollectionReader;

/**
 * One change to the shape of a table. It stores the new shape and then checks the result, since a
 * statement that fails is undone anyway.
 */
final class TableChange {
  private final Context context;
  private final Transaction transaction;
  private final StoredCollection collection;
  private final Mapping mapping;
  private final String name;
  private final Work work;

  TableChange(
      Context context,
      Transaction transaction,
      StoredCollection collection,
      String name,
      Work work) {
    this.context = context;
    this.transaction = transaction;
    this.collection = collection;
    this.mapping = Mapping.of(collection, work);
    this.name = name;
    this.work = work;
  }

  /**
   * Adding a table that exists with just these rows keeps it, so a script suits every batch of
   * files.
   */
  void add(String path, @Nullable String replaces, boolean ifAbsent) {
    PlainPath.ofRows(path);
    InferredTable existing = mapping.table(name);
    if (existing != null && ifAbsent) {
      return;
    }
    InferredTable replaced = replaces == null ? null : mapping.table(replaces);
    String origin =
        replaced != null
            ? replaced.shape().replaces()
            : replaces == null ? null : Name.identifier(replaces);
    Shapes.replace(
        transaction,
        collection,
        name,
        existing != null && replaced == null
            ? existing.shape().at(path)
            : TableShape.of(name, path, origin));
    try (Snapshot snapshot = transaction.snapshot()) {
      Mapping after = Mapping.of(Names.collection(snapshot, collection.name()), work);
      InferredTable added = requireNonNull(after.table(name));
      if (existing != null
          && !path.equals(existing.shape().path())
          && (existing.paths().isEmpty() || !added.paths().equals(existing.paths()))) {
        throw new OxqlException(
            ErrorCode.ALREADY_EXISTS,
            "The table %s exists already, with the rows of %s. Choose another name."
                .formatted(qualified(name), existing.location()));
      }
      if (added.paths().isEmpty()) {
        work.warn(
            "No element is at %s now, so the table %s is empty.".formatted(path, qualified(name)));
      }
      warnOfNewParents(after);
    }
  }

  private void warnOfNewParents(Mapping after) {
    for (InferredTable table : mapping.tables()) {
      if (table.paths().stream()
          .anyMatch(
              path -> !Objects.equals(mapping.enclosingRows(path), after.enclosingRows(path)))) {
        work.warn(
            "Rows of %s now have another nearest row around them, and so another _parent_id."
                .formatted(qualified(table.name())));
      }
    }
  }

  /** Forgets what statements have said of the table. An inferred one is then as it was at first. */
  void drop(boolean ifExists) {
    if (Shapes.of(collection).stream().anyMatch(shape -> shape.name().equalsIgnoreCase(name))) {
      Shapes.replace(transaction, collection, name, null);
      try (Snapshot snapshot = transaction.snapshot()) {
        warnOfNewParents(Mapping.of(Names.collection(snapshot, collection.name()), work));
      }
    } else if (!ifExists) {
      throw new OxqlException(
          ErrorCode.UNKNOWN_TABLE,
          "No statement has added or changed a table %s, so there is nothing to drop."
              .formatted(qualified(name)));
    }
  }

  void rename(String newName) {
    if (mapping.table(newName) != null && !newName.equalsIgnoreCase(name)) {
      throw new OxqlException(
          ErrorCode.ALREADY_EXISTS, "The table " + qualified(newName) + " exists already.");
    }
    store(shape().renamed(newName));
  }

  void renameColumn(String old, String newName) {
    InferredColumn column = column(old);
    if (!newName.equalsIgnoreCase(old)) {
      checkFree(newName);
    }
    TableShape shape = shape().with(column.name(), column.pinned().renamed(newName));
    for (ColumnShape each : shape.columns()) {
      String using = each.using();
      if (using != null) {
        shape =
            shape.with(
                each.name(),
                each.using(ColumnSyntax.withColumnRenamed(using, column.name(), newName)));
      }
    }
    store(shape);
  }

  void dropColumn(String columnName, boolean ifExists) {
    if (ifExists && table().column(columnName) == null && !isBuiltIn(columnName)) {
      // The next batch of files may bring it.
      store(shape().dropping(columnName));
      return;
    }
    InferredColumn column = column(columnName);
    for (InferredColumn other : table().columns()) {
      String using = other.expression();
      if (using != null
          && !other.equals(column)
          && ColumnSyntax.names(using).stream()
              .anyMatch(token -> token.value().equalsIgnoreCase(columnName))) {
        throw new OxqlException(
            ErrorCode.INVALID_STATEMENT,
            "The column %s cannot be dropped, since %s is computed from it."
                .formatted(column.name(), other.name()));
      }
    }
    ColumnShape pinned = column.pinned();
    String inferred =
        requireNonNullElse(
            column.inferredName(), requireNonNullElse(pinned.replaces(), pinned.name()));
    store(shape().without(column.name()).dropping(inferred));
  }

  void alterColumn(
      String columnName,
      ValueFormat format,
      ColumnSyntax.@Nullable Expression using,
      @Nullable String locale) {
    InferredColumn column = column(columnName);
    TableShape shape = shape();
    if (using != null) {
      // The columns that it names have to be there in every later batch.
      for (Token token : ColumnSyntax.names(using.sql())) {
        InferredColumn named = table().column(token.value());
        shape = named == null ? shape : shape.with(named.name(), named.pinned());
      }
    }
    Shapes.replace(
        transaction,
        collection,
        name,
        shape.with(
            column.name(),
            column.pinned().typed(format, using == null ? null : using.sql(), locale)));
    if (using != null) {
      bind(
          using.asQuery()
              + " FROM "
              + quoted(StoreTable.storedName(table().name()))
              + " AS "
              + SqlText.quoted(table().name()),
          run -> {});
      checkOneRow(using);
    }
    checkValues(column.name());
  }

  /** An aggregate is a valid item of a SELECT, but not of a WHERE. */
  private void checkOneRow(ColumnSyntax.Expression using) {
    try {
      bind(
          "SELECT 1 FROM %s AS %s WHERE (%s) IS NULL"
              .formatted(
                  quoted(StoreTable.storedName(table().name())),
                  SqlText.quoted(table().name()),
                  using.sql()),
          run -> {});
    } catch (OxqlException aggregate) {
      throw new OxqlException(
          ErrorCode.INVALID_STATEMENT,
          "USING computes a value from one row, so it cannot have an aggregate.",
          aggregate);
    }
  }

  /** Adding a column that exists with the same values keeps it, as for a table. */
  void addColumn(ColumnShape column, boolean ifAbsent) {
    InferredColumn existing = table().column(column.name());
    if (existing != null && ifAbsent) {
      return;
    } else if (existing == null) {
      checkFree(column.name());
    }
    if (PlainPath.ofColumn(column.path()) == null) {
      EvaluatedField.parse(column.path());
    }
    ColumnShape added =
        existing != null && column.replaces() == null && existing.shape() != null
            ? column.insteadOf(existing.pinned().replaces())
            : column;
    store(placed(added).with(column.name(), added));
    InferredColumn after = columnNow(column.name());
    if (existing != null && !takesOver(after, existing)) {
      throw exists(existing);
    }
    checkValues(column.name());
  }

  private static boolean takesOver(InferredColumn added, InferredColumn existing) {
    if (existing.shape() != null && existing.path().equals(added.path())) {
      return true;
    }
    return existing.inferredName() != null
        && existing.inferredName().equals(added.inferredName())
        && (existing.shape() == null || !added.isEvaluated());
  }

  /**
   * A new column goes last. One that exists stays, unless it is before another that was declared.
   */
  private TableShape placed(ColumnShape column) {
    TableShape shape = shape();
    List<String> order = new ArrayList<>(shape.order());
    int index =
        Iterables.indexOf(
            order,
            each ->
                each.equalsIgnoreCase(column.name()) || each.equalsIgnoreCase(column.replaces()));
    int after =
        shape.columns().stream().mapToInt(each -> order.indexOf(each.name())).max().orElse(-1);
    if (index >= 0) {
      order.remove(index);
    }
    order.add(index < 0 ? order.size() : Math.max(index, after), column.name());
    return shape.ordered(order);
  }

  private void checkFree(String column) {
    InferredColumn existing = table().column(column);
    if (existing != null) {
      throw exists(existing);
    } else if (isBuiltIn(column)) {
      throw new OxqlException(
          ErrorCode.ALREADY_EXISTS, column + " is a built-in column. Choose another name.");
    }
  }

  private OxqlException exists(InferredColumn column) {
    return new OxqlException(
        ErrorCode.ALREADY_EXISTS,
        "The column %s.%s exists already, with the path '%s'. Choose another name, or drop it first."
            .formatted(qualified(table().name()), column.name(), column.path()));
  }

  /** Reads every value, unless the statistics show that none can fail. */
  private void checkValues(String columnName) {
    InferredColumn column = columnNow(columnName);
    CollectionReader reader = collection.reader(work);
    boolean isSafe =
        column.reading().conversion() == Reading.Conversion.PLAIN
            && column.expression() == null
            && !column.isEvaluated()
            && column.sources().keySet().stream()
                .noneMatch(rows -> InferredFields.mayRepeat(reader, column, rows));
    if (!isSafe) {
      bind(
          "SELECT " + SqlText.quoted(columnName) + " FROM " + quoted(table().name()),
          run -> run.rows().forEachRemaining(row -> work.step()));
    }
  }

  private void store(TableShape shape) {
    Shapes.replace(transaction, collection, name, shape);
    if (shape.columns().stream().anyMatch(column -> column.using() != null)) {
      bind("SELECT * FROM " + quoted(shape.name()), run -> {});
    }
  }

  private void bind(String sql, Consumer<Run> action) {
    try (Snapshot snapshot = transaction.snapshot()) {
      Query query = new Query(sql, Lexer.tokens(sql), UnaryOperator.identity(), false);
      action.accept(query.bind(context.scope(snapshot), List.of(), context.settings(), work));
    }
  }

  private InferredColumn columnNow(String column) {
    try (Snapshot snapshot = transaction.snapshot()) {
      Mapping after = Mapping.of(Names.collection(snapshot, collection.name()), work);
      return requireNonNull(requireNonNull(after.table(name)).column(column));
    }
  }

  private InferredColumn column(String columnName) {
    InferredColumn column = table().column(columnName);
    if (column != null) {
      return column;
    }
    throw isBuiltIn(columnName)
        ? new OxqlException(
            ErrorCode.NOT_ALLOWED, columnName + " is a built-in column, and cannot be changed.")
        : new OxqlException(
            ErrorCode.UNKNOWN_COLUMN,
            "There is no column named %s in %s.%s"
                .formatted(
                    columnName,
                    qualified(table().name()),
                    Names.suggestion(columnName, table().columnNames(), "columns")));
  }

  private boolean isBuiltIn(String column) {
    return column.equalsIgnoreCase(table().pathColumn())
        || InferredTable.BUILT_IN.stream().anyMatch(column::equalsIgnoreCase);
  }

  /** The table's shape, with its columns in today's order. */
  private TableShape shape() {
    return table().shape().ordered(table().columnNames());
  }

  private InferredTable table() {
    return requireNonNull(mapping.table(name));
  }

  private String qualified(String table) {
    return collection.name() + "." + table;
  }

  private String quoted(String table) {
    return SqlText.quoted(collection.name()) + "." + SqlText.quoted(table);
  }
}
