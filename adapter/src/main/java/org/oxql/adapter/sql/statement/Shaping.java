package org.oxql.adapter.sql.statement;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.sql.Views;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.Schemas;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.adapter.table.shape.ColumnShape;
import org.oxql.adapter.table.shape.MappingScript;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.ingest.CollectionOptions;

/** Reads the statements that shape a collection's tables. {@link TableChange} carries them out. */
final class Shaping {
  private static final String COLUMN = "the name of a column";
  private static final String TABLE = "the name of a table";

  private final Context context;
  private final StatementReader reader;

  Shaping(Context context, StatementReader reader) {
    this.context = context;
    this.reader = reader;
  }

  /** What a statement does, given the values of its parameters. */
  private interface Action {
    void apply(TableChange change, List<? extends @Nullable Object> values);
  }

  /** Reads what follows {@code ALTER TABLE}. */
  Prepared alterTable() {
    boolean ifExists = reader.accept("IF", "EXISTS");
    List<String> name = new ArrayList<>(List.of(reader.name(TABLE)));
    if (reader.accept(".")) {
      name.add(reader.name(TABLE));
    }
    Action action = alteration();
    return Command.defining(
        context,
        reader,
        (transaction, before, values, work) -> {
          StoredCollection collection =
              before.collection(name.size() > 1 ? name.get(0) : context.schema());
          String table = Util.last(name);
          if (collection != null && Mapping.of(collection, work).table(table) != null) {
            action.apply(new TableChange(context, transaction, collection, table, work), values);
            Definitions.warnOfBrokenViews(before, transaction, work);
          } else if (!ifExists) {
            throw noTable(before, name);
          }
          return 0;
        });
  }

  private static OxqlException noTable(Snapshot snapshot, List<String> name) {
    String table = Util.last(name);
    boolean isOther =
        Views.find(snapshot, table) != null
            || Schemas.namesInMain(snapshot).stream().anyMatch(table::equalsIgnoreCase);
    return isOther
        ? new OxqlException(
            ErrorCode.NOT_ALLOWED,
            table
                + " cannot be altered. Only inferred tables can, which are named collection.element.")
        : new OxqlException(ErrorCode.UNKNOWN_TABLE, Names.noTable(snapshot, name));
  }

  private Action alteration() {
    if (reader.accept("RENAME", "TO")) {
      String name = newName(TABLE);
      return (change, values) -> change.rename(name);
    } else if (acceptVerb("RENAME")) {
      String column = reader.name(COLUMN);
      reader.expect("TO");
      String name = newName(COLUMN);
      return (change, values) -> change.renameColumn(column, name);
    } else if (acceptVerb("DROP")) {
      boolean ifExists = reader.accept("IF", "EXISTS");
      String column = reader.name(COLUMN);
      return (change, values) -> change.dropColumn(column, ifExists);
    } else if (acceptVerb("ALTER")) {
      return alterColumn();
    } else if (acceptVerb("ADD")) {
      return addColumn();
    }
    throw reader.expected("ADD COLUMN, ALTER COLUMN, DROP COLUMN, RENAME COLUMN or RENAME TO");
  }

  private boolean acceptVerb(String verb) {
    return reader.accept(verb, "COLUMN") || reader.accept(verb);
  }

  private Action alterColumn() {
    String column = reader.name(COLUMN);
    reader.accept("SET", "DATA");
    reader.expect("TYPE");
    ValueFormat format = ColumnSyntax.type(reader);
    if (reader.accept("LOCALE")) {
      StatementReader.Text tag = reader.text("a language tag");
      return (change, values) ->
          change.alterColumn(
              column, format, null, CollectionOptions.languageTag(tag.required(values)));
    }
    ColumnSyntax.Expression using = reader.accept("USING") ? ColumnSyntax.expression(reader) : null;
    if (using != null && format.type() == ColumnType.VARCHAR && format.precision() > 0) {
      throw new OxqlException(
          ErrorCode.WRONG_TYPE,
          "With USING, give VARCHAR no length, which would cut the values without a word.");
    }
    return (change, values) -> change.alterColumn(column, format, using, null);
  }

  private Action addColumn() {
    boolean ifAbsent = reader.accept("IF", "NOT", "EXISTS");
    String name = newName(COLUMN);
    ValueFormat format = ColumnSyntax.type(reader);
    StatementReader.Text path = path();
    String replaces = insteadOf(COLUMN);
    return (change, values) ->
        change.addColumn(
            new ColumnShape(name, path.required(values).strip(), replaces, format), ifAbsent);
  }

  /** Reads what follows {@code ALTER COLLECTION collection ADD TABLE}. */
  Prepared addTable(String collection) {
    boolean ifAbsent = reader.accept("IF", "NOT", "EXISTS");
    String name = newName(TABLE);
    StatementReader.Text path = path();
    String replaces = insteadOf(TABLE);
    return onTable(
        collection,
        name,
        (change, values) -> change.add(path.required(values).strip(), replaces, ifAbsent));
  }

  /** Reads what follows {@code ALTER COLLECTION collection DROP TABLE}. */
  Prepared dropTable(String collection) {
    boolean ifExists = reader.accept("IF", "EXISTS");
    return onTable(collection, reader.name(TABLE), (change, values) -> change.drop(ifExists));
  }

  private Prepared onTable(String collection, String table, Action action) {
    return Command.defining(
        context,
        reader,
        (transaction, before, values, work) -> {
          action.apply(
              new TableChange(
                  context, transaction, Names.collection(before, collection), table, work),
              values);
          Definitions.warnOfBrokenViews(before, transaction, work);
          return 0;
        });
  }

  /** No query could spell a name with a line break. */
  private String newName(String what) {
    if (CharMatcher.anyOf("\r\n").matchesAnyOf(reader.peek().text())) {
      throw reader.expected(what + " on one line");
    }
    return reader.name(what);
  }

  private StatementReader.Text path() {
    reader.expect("PATH");
    return reader.text("a path");
  }

  private @Nullable String insteadOf(String what) {
    return reader.accept("INSTEAD", "OF") ? reader.name(what) : null;
  }

  /** Reads what follows {@code SHOW MAPPING}. */
  Prepared showMapping() {
    String collection = reader.name("the name of a collection");
    reader.expectEnd();
    return ReadingStatement.texts(
        context,
        "statement",
        (snapshot, work) -> MappingScript.of(Names.collection(snapshot, collection), work));
  }
}
