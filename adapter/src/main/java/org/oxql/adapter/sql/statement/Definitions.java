package org.oxql.adapter.sql.statement;

import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.sql.Views;
import org.oxql.adapter.sql.compile.Compiler;
import org.oxql.adapter.sql.compile.Query;
import org.oxql.adapter.sql.compile.Scope;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.adapter.table.Schemas;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.CollectionOptions;

/** Prepares CREATE and DROP, of collections and of views. */
final class Definitions {
  private final Context context;
  private final StatementReader reader;

  Definitions(Context context, StatementReader reader) {
    this.context = context;
    this.reader = reader;
  }

  Prepared create() {
    if (reader.accept("COLLECTION")) {
      return createCollection();
    }
    boolean replace = reader.accept("OR", "REPLACE");
    if (!reader.accept("VIEW")) {
      throw reader.expected(replace ? "VIEW" : "COLLECTION or VIEW; tables come from loading XML");
    }
    return createView(replace);
  }

  Prepared drop() {
    boolean view = reader.accept("VIEW");
    if (!view && !reader.accept("COLLECTION")) {
      throw reader.expected("COLLECTION or VIEW");
    }
    boolean ifExists = reader.accept("IF", "EXISTS");
    String name = view ? viewName() : reader.name("the name of a collection");
    Command.Writing drop =
        (transaction, before, values, work) -> {
          if (view) {
            dropView(transaction, before, name, ifExists);
          } else if (!ifExists || before.collection(name) != null) {
            transaction.dropCollection(Names.collection(before, name).name());
          }
          warnOfBrokenViews(before, transaction, work);
          return 0;
        };
    return view ? Command.defining(context, reader, drop) : Command.writing(context, reader, drop);
  }

  static void checkCollectionName(Snapshot snapshot, String name) {
    if (name.equalsIgnoreCase(Catalogue.MAIN) || name.equalsIgnoreCase(Catalogue.SYSTEM)) {
      throw new OxqlException(
          ErrorCode.ALREADY_EXISTS,
          name + " is the name of a built-in schema. Choose another, such as " + name + "_.");
    }
    if (snapshot.collection(name) != null) {
      throw new OxqlException(
          ErrorCode.ALREADY_EXISTS,
          "The collection " + name + " exists already. Add IF NOT EXISTS to leave it as it is.");
    }
  }

  private Prepared createCollection() {
    boolean ifAbsent = reader.accept("IF", "NOT", "EXISTS");
    String name = reader.name("the name of a collection");
    var options = reader.options();
    return Command.writing(
        context,
        reader,
        (transaction, before, values, work) -> {
          Map<String, String> given = options.apply(values);
          if (given.containsKey("schema")) {
            context.allowedPath(given.get("schema"), false);
          }
          CollectionOptions checked = CollectionOptions.parse(given);
          if (!ifAbsent || before.collection(name) == null) {
            checkCollectionName(before, name);
            checked.create(transaction, name, work);
          }
          return 0;
        });
  }

  private Prepared createView(boolean replace) {
    String name = viewName();
    List<String> columns = new ArrayList<>();
    if (reader.accept("(")) {
      do {
        columns.add(reader.name("the name of a column"));
      } while (reader.accept(","));
      reader.expect(")");
    }
    reader.expect("AS");
    if (reader.rest().stream().anyMatch(token -> token.is("?"))) {
      throw new OxqlException(ErrorCode.INVALID_STATEMENT, "A view cannot have parameters (?).");
    }
    Query query = new Query(reader.restInPlace(), reader.rest(), UnaryOperator.identity(), false);
    Views.View view = new Views.View(name, columns, reader.sql().substring(reader.peek().start()));
    reader.skipRest();
    return Command.defining(
        context,
        reader,
        (transaction, before, values, work) -> {
          checkViewName(before, name, replace);
          Scope scope = new Scope(before, Catalogue.MAIN, view);
          query.bind(scope, List.of(), context.settings(), work);
          Views.store(transaction, view);
          try (Snapshot after = transaction.snapshot()) {
            // Finds a view that has come to refer to itself.
            new Compiler(after, Catalogue.MAIN).columnsOf(view);
          }
          warnOfBrokenViews(before, transaction, work);
          return 0;
        });
  }

  private String viewName() {
    reader.accept(Catalogue.MAIN, ".");
    return reader.name("the name of a view");
  }

  private static void checkViewName(Snapshot snapshot, String name, boolean replace) {
    if (!replace && Views.find(snapshot, name) != null) {
      throw new OxqlException(
          ErrorCode.ALREADY_EXISTS,
          "The view " + name + " exists already. Use CREATE OR REPLACE VIEW.");
    }
    if (tablesInMain(snapshot).contains(name)) {
      throw new OxqlException(
          ErrorCode.ALREADY_EXISTS, name + " is a table. Choose another name for the view.");
    }
  }

  private static Set<String> tablesInMain(Snapshot snapshot) {
    return ImmutableSortedSet.copyOf(String.CASE_INSENSITIVE_ORDER, Schemas.namesInMain(snapshot));
  }

  /** Ends a writing statement, since a load may also create collections. */
  static void checkNoTableIsHidden(Snapshot before, Snapshot after) {
    if (after.collections().size() <= before.collections().size()) {
      return;
    }
    Set<String> tables = tablesInMain(after);
    for (Views.View view : Views.all(after)) {
      if (tables.contains(view.name())) {
        throw new OxqlException(
            ErrorCode.ALREADY_EXISTS,
            ("The view %s has the name of a table of the new collection. Drop the view, or"
                    + " give the collection another name.")
                .formatted(view.name()));
      }
    }
  }

  private static void dropView(
      Transaction transaction, Snapshot before, String name, boolean ifExists) {
    if (Views.find(before, name) != null) {
      Views.remove(transaction, name);
    } else if (!ifExists) {
      List<String> known = Lists.transform(Views.all(before), Views.View::name);
      throw new OxqlException(
          ErrorCode.UNKNOWN_TABLE,
          "There is no view named " + name + "." + Names.suggestion(name, known, "views"));
    }
  }

  static void warnOfBrokenViews(Snapshot before, Transaction transaction, Work work) {
    try (Snapshot after = transaction.snapshot()) {
      for (Views.View view : Views.all(after)) {
        if (Catalogues.columnsOf(view, after).isEmpty()
            && !Catalogues.columnsOf(view, before).isEmpty()) {
          work.warn(
              "The view "
                  + view.name()
                  + " needs what was just dropped or changed, and now fails.");
        }
      }
    }
  }
}
