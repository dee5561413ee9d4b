package org.oxql.adapter.sql.statement;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.Result;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.compile.Query;
import org.oxql.adapter.sql.compile.Run;
import org.oxql.adapter.sql.compile.Scope;
import org.oxql.adapter.sql.parse.QueryParser;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.DocumentChanges;
import org.oxql.storage.ingest.edit.Edit;

/**
 * An INSERT, UPDATE or DELETE. Its query reads the state before the statement, and the changes take
 * effect together after the last row.
 */
final class Change extends BasicStatement {
  private final Context context;
  private final ChangeSyntax syntax;
  private final Query query;

  private Change(Context context, ChangeSyntax syntax, Query query, List<Column> parameters) {
    super(List.of(), parameters);
    this.context = context;
    this.syntax = syntax;
    this.query = query;
  }

  static Prepared prepare(Context context, StatementReader reader) {
    // A change takes the writer's turn in any case.
    Locking unused = Locking.extract(reader);
    ChangeSyntax syntax = ChangeSyntax.of(QueryParser.parse(reader.sql()));
    Query query = new Query(reader.sql(), reader.rest(), Change::queryOf, true);
    List<Column> parameters =
        context.read(
            snapshot -> {
              Target.of(syntax, snapshot);
              return describe(syntax, query, context.scope(snapshot));
            });
    return new Change(context, syntax, query, parameters);
  }

  static SqlNode queryOf(SqlNode statement) {
    return ChangeSyntax.of(statement).query();
  }

  /** Checks the values against the columns, and gives the parameters. */
  private static List<Column> describe(ChangeSyntax syntax, Query query, Scope scope) {
    List<List<SqlNode>> plainRows = syntax.plainRows();
    List<DataType> types = new ArrayList<>();
    if (plainRows == null) {
      Query.Description description = query.describe(scope);
      description.parameters().forEach(parameter -> types.add(parameter.type()));
      if (syntax.kind() == SqlKind.INSERT) {
        requireTwo(syntax, description.columns());
      } else if (syntax.kind() == SqlKind.UPDATE
          && syntax.values().get(0) instanceof SqlDynamicParam) {
        types.set(0, typeOf(syntax.columns().get(0)));
      }
    } else {
      for (List<SqlNode> row : plainRows) {
        requireTwo(syntax, row);
        IntStream.range(0, row.size())
            .filter(i -> row.get(i) instanceof SqlDynamicParam)
            .forEach(i -> types.add(typeOf(syntax.columns().get(i))));
      }
    }
    return parameters(types);
  }

  private static DataType typeOf(String column) {
    return column.equals("this") ? DataType.XML : DataType.VARCHAR;
  }

  private static void requireTwo(ChangeSyntax syntax, List<?> values) {
    if (values.size() != 2) {
      throw syntax.error(
          ErrorCode.INVALID_STATEMENT,
          "INSERT takes two values a row, name and this, but got " + values.size() + ".");
    }
  }

  @Override
  Result run(List<? extends @Nullable Object> values, Work work) {
    return runAll(List.of(values), work).get(0);
  }

  @Override
  List<Result.Update> runAll(List<? extends List<? extends @Nullable Object>> sets, Work work) {
    return context.write(
        work,
        (transaction, before) -> {
          Target target = Target.of(syntax, before);
          if (syntax.plainRows() != null) {
            // These rows depend on nothing that is stored, so one batch can take them all.
            return inBatch(
                transaction,
                target,
                work,
                changes -> sets.stream().map(values -> insertPlain(changes, values)).toList());
          }
          return sets.stream().map(values -> runQuery(transaction, target, values, work)).toList();
        });
  }

  private <T> T inBatch(
      Transaction transaction, Target target, Work work, Function<DocumentChanges, T> action) {
    try (DocumentChanges changes =
        new DocumentChanges(
            transaction, target.collection(), context.settings().user(), context.comment(), work)) {
      T result = action.apply(changes);
      changes.apply();
      return result;
    }
  }

  private Result.Update runQuery(
      Transaction transaction, Target target, List<? extends @Nullable Object> values, Work work) {
    try (Snapshot snapshot = transaction.snapshot()) {
      Run run = query.bind(context.scope(snapshot), values, context.settings(), work);
      LostMarkup lost = new LostMarkup(target);
      Result.Update result =
          inBatch(
              transaction,
              target,
              work,
              changes -> {
                if (syntax.kind() == SqlKind.INSERT) {
                  return insert(
                      changes,
                      Iterators.transform(run.rows(), row -> cell -> run.content(row, cell)));
                }
                return Result.Update.of(
                    target.kind() == Target.Kind.DOCUMENT
                        ? changeDocuments(changes, run, values, lost)
                        : changeNodes(changes, run, values, target, lost));
              });
      lost.warn(snapshot, transaction, work);
      if (result.count() == 0 && target.kind() != Target.Kind.DOCUMENT && syntax.isByKey()) {
        work.warn(
            "No row has this _id, so nothing was changed. Each change to a document gives all its"
                + " nodes new ones: read the rows again.");
      }
      return result;
    }
  }

  private Result.Update insertPlain(
      DocumentChanges changes, List<? extends @Nullable Object> values) {
    Iterator<List<SqlNode>> rows = requireNonNull(syntax.plainRows()).iterator();
    return insert(
        changes,
        Iterators.transform(rows, row -> cell -> ChangeSyntax.valueOf(row.get(cell), values)));
  }

  private Result.Update insert(
      DocumentChanges changes, Iterator<IntFunction<@Nullable Object>> rows) {
    int nameCell = syntax.columns().indexOf("name");
    List<Long> keys = new ArrayList<>();
    while (rows.hasNext()) {
      IntFunction<@Nullable Object> row = rows.next();
      String name = Contents.name(row.apply(nameCell));
      keys.add(changes.insert(name, Contents.document(name, row.apply(1 - nameCell))).id());
    }
    return new Result.Update(keys.size(), keys);
  }

  private long changeDocuments(
      DocumentChanges changes, Run run, List<? extends @Nullable Object> values, LostMarkup lost) {
    Object given = parameterValue(values);
    long count = 0;
    for (Iterator<@Nullable Object[]> rows = run.rows(); rows.hasNext(); count++) {
      @Nullable Object[] row = rows.next();
      String name = nodeOf(row).document().name();
      if (syntax.kind() == SqlKind.DELETE) {
        changes.delete(name);
      } else {
        given = rows.hasNext() ? Contents.repeatable(given) : given;
        Object value = row.length > 1 ? run.content(row, 1) : given;
        changes.update(name, Contents.document(name, value));
        lost.watch(name, value);
      }
    }
    return count;
  }

  private long changeNodes(
      DocumentChanges changes,
      Run run,
      List<? extends @Nullable Object> values,
      Target target,
      LostMarkup lost) {
    Object given = Contents.repeatable(parameterValue(values));
    SortedMap<Long, List<Edit>> byDocument = new TreeMap<>();
    run.rows()
        .forEachRemaining(
            row -> {
              StoredNode node = nodeOf(row);
              Object value = row.length > 1 ? run.content(row, 1) : given;
              Edit edit = edit(node, value, target);
              if (edit.replacement() != null) {
                lost.watch(node.document().name(), value);
              }
              byDocument.computeIfAbsent(node.document().id(), id -> new ArrayList<>()).add(edit);
            });
    byDocument.values().forEach(changes::edit);
    return byDocument.values().stream().mapToLong(List::size).sum();
  }

  private Edit edit(StoredNode node, @Nullable Object value, Target target) {
    if (syntax.kind() == SqlKind.DELETE) {
      return Edit.delete(node);
    }
    return syntax.columns().contains("text") || target.kind() == Target.Kind.ATTRIBUTE
        ? Edit.setText(node, Contents.text(value, "The new text (use '' for none)"))
        : Edit.replace(node, Contents.node(value));
  }

  /** The new value of an UPDATE if it is a bare parameter, which the query leaves out. */
  private @Nullable Object parameterValue(List<? extends @Nullable Object> values) {
    return syntax.kind() == SqlKind.UPDATE
            && syntax.values().get(0) instanceof SqlDynamicParam parameter
        ? values.get(parameter.getIndex())
        : null;
  }

  private static StoredNode nodeOf(@Nullable Object[] row) {
    return (StoredNode) ((XmlValue) requireNonNull(row[0])).node();
  }
}
