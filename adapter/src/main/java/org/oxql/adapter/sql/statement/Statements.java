package org.oxql.adapter.sql.statement;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.sql.Failures;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.storage.Snapshot;
import org.oxql.storage.ingest.Exporter;
import org.oxql.storage.ingest.LoadOptions;
import org.oxql.storage.ingest.Loader;

/** Tells the kinds of statement apart, and prepares those that need no query. */
public final class Statements {
  private static final List<String> FIRST_WORDS =
      List.of(
          "SELECT",
          "WITH",
          "VALUES",
          "INSERT",
          "UPDATE",
          "DELETE",
          "LOAD",
          "CREATE",
          "ALTER",
          "DROP",
          "SHOW",
          "EXPLAIN",
          "EXPORT",
          "BACKUP",
          "CHECK",
          "PURGE",
          "SET",
          "START",
          "BEGIN",
          "COMMIT",
          "ROLLBACK",
          "SAVEPOINT",
          "RELEASE");

  private final Context context;
  private final StatementReader reader;

  private Statements(Context context, String sql) {
    this.context = context;
    this.reader = new StatementReader(sql);
  }

  public static Prepared prepare(Context context, String sql) {
    return Failures.guard(() -> new Statements(context, sql).statement());
  }

  private Prepared statement() {
    String word = Ascii.toUpperCase(reader.peek().text());
    return switch (word) {
      case "SELECT", "WITH", "VALUES", "TABLE", "(" -> ReadingStatement.query(context, reader);
      case "INSERT", "UPDATE", "DELETE" -> Change.prepare(context, reader);
      default -> {
        Prepared control = new TransactionControl(context, reader).statement();
        yield control == null ? ownStatement() : control;
      }
    };
  }

  private Prepared ownStatement() {
    Definitions definitions = new Definitions(context, reader);
    if (reader.accept("EXPLAIN")) {
      return ReadingStatement.explain(context, reader);
    } else if (reader.accept("LOAD")) {
      return load();
    } else if (reader.accept("CREATE")) {
      return definitions.create();
    } else if (reader.accept("ALTER")) {
      return new Alterations(context, reader).alter();
    } else if (reader.accept("SHOW")) {
      reader.expect("MAPPING");
      return new Shaping(context, reader).showMapping();
    } else if (reader.accept("DROP")) {
      return definitions.drop();
    } else if (reader.accept("PURGE")) {
      return purge();
    } else if (reader.accept("EXPORT")) {
      return export();
    } else if (reader.accept("BACKUP")) {
      return backUp();
    } else if (reader.accept("SET")) {
      return setComment();
    } else if (reader.accept("CHECK")) {
      reader.expect("DATABASE");
      reader.expectEnd();
      return ReadingStatement.check(context);
    }
    throw reader.expected(
        Names.nearest(reader.peek().text(), FIRST_WORDS)
            .orElse("one of " + String.join(", ", FIRST_WORDS)));
  }

  private Prepared load() {
    StatementReader.Text source = reader.text("a file, folder, glob or archive");
    String into = reader.accept("INTO") ? reader.name("the name of a collection") : null;
    var options = reader.options();
    return Command.writing(
        context,
        reader,
        (transaction, before, values, work) -> {
          Map<String, String> given = options.apply(values);
          context.checkSource(source.required(values));
          Stream.of("dtd_path", "catalog")
              .map(given::get)
              .filter(Objects::nonNull)
              .forEach(path -> context.allowedPath(path, false));
          if (into != null && before.collection(into) == null) {
            Definitions.checkCollectionName(before, into);
          }
          return Loader.load(
              transaction,
              source.required(values),
              into,
              LoadOptions.parse(given)
                  .fencedBy(path -> context.settings().pathPolicy().check(path, false)),
              context.settings().user(),
              context.comment(),
              work);
        });
  }

  private Prepared purge() {
    String name = reader.name("the name of a collection");
    return Command.writing(
        context,
        reader,
        (transaction, before, values, work) ->
            transaction.purge(Names.collection(before, name).name(), work));
  }

  private Prepared export() {
    String name = reader.name("the name of a collection");
    reader.expect("TO");
    StatementReader.Text folder = reader.text("a folder");
    return Command.of(
        context,
        reader,
        (values, work) -> {
          context.allowedPath(folder.required(values), true);
          try (Snapshot snapshot = context.transactions().read(work)) {
            work.reads().add(name);
            return Exporter.export(Names.collection(snapshot, name), folder.required(values), work);
          }
        });
  }

  private Prepared backUp() {
    reader.expect("TO");
    StatementReader.Text folder = reader.text("a folder");
    return Command.effect(
        context,
        reader,
        (values, work) ->
            context.database().backUp(context.allowedPath(folder.required(values), true)));
  }

  private Prepared setComment() {
    reader.expect("COMMENT");
    if (!reader.accept("=")) {
      reader.accept("TO");
    }
    StatementReader.Text comment =
        reader.accept("NULL") ? values -> null : reader.text("a comment");
    return Command.effect(
        context, reader, (values, work) -> context.setComment(comment.of(values)));
  }
}
