package org.oxql.adapter.sql.statement;

import org.oxql.adapter.Prepared;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.storage.ingest.CollectionOptions;

/** Prepares ALTER. What gives a table its shape is left to {@link Shaping}. */
final class Alterations {
  private final Context context;
  private final StatementReader reader;

  Alterations(Context context, StatementReader reader) {
    this.context = context;
    this.reader = reader;
  }

  Prepared alter() {
    if (reader.accept("TABLE")) {
      return new Shaping(context, reader).alterTable();
    }
    if (!reader.accept("COLLECTION")) {
      throw reader.expected("COLLECTION or TABLE");
    }
    String name = reader.name("the name of a collection");
    if (reader.accept("ADD")) {
      reader.expect("TABLE");
      return new Shaping(context, reader).addTable(name);
    }
    if (reader.accept("DROP", "TABLE")) {
      return new Shaping(context, reader).dropTable(name);
    }
    if (!reader.accept("SET")) {
      throw reader.expected("SET, ADD TABLE or DROP TABLE");
    }
    return setOptions(name);
  }

  private Prepared setOptions(String name) {
    var options = reader.optionList();
    return Command.defining(
        context,
        reader,
        (transaction, before, values, work) -> {
          CollectionOptions.alter(
              transaction, Names.collection(before, name), options.apply(values));
          Definitions.warnOfBrokenViews(before, transaction, work);
          return 0;
        });
  }
}
