package org.oxql.adapter.sql.statement;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.Result;
import org.oxql.adapter.Rows;
import org.oxql.adapter.sql.Transactions;
import org.oxql.adapter.sql.compile.Query;
import org.oxql.adapter.sql.compile.Run;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.OriginalCheck;

/** A statement that gives rows. */
final class ReadingStatement extends BasicStatement {
  private final Function<Work, Snapshot> snapshots;
  private final Reading reading;

  /** Opens the rows, which take over the snapshot. */
  interface Reading {
    Rows open(Snapshot snapshot, List<? extends @Nullable Object> values, Work work);
  }

  private ReadingStatement(
      Function<Work, Snapshot> snapshots,
      List<Column> columns,
      List<Column> parameters,
      Reading reading) {
    super(columns, parameters);
    this.snapshots = snapshots;
    this.reading = reading;
  }

  static Prepared query(Context context, StatementReader reader) {
    Locking locking = Locking.extract(reader);
    Query query = new Query(reader.sql(), reader.rest(), UnaryOperator.identity(), true);
    Query.Description description =
        context.read(snapshot -> query.describe(context.scope(snapshot)));
    return new ReadingStatement(
        work -> snapshotFor(locking, context, work),
        context.xmlColumns().describe(description.columns()),
        description.parameters(),
        (snapshot, values, work) -> {
          Run run = query.bind(context.scope(snapshot), values, context.settings(), work);
          List<Column> columns = context.xmlColumns().describe(run.columns());
          return new StreamedRows(snapshot, work, columns, run.rows(), run::value);
        });
  }

  private static Snapshot snapshotFor(Locking locking, Context context, Work work) {
    Transactions transactions = context.transactions();
    return switch (locking) {
      case NONE -> transactions.read(work);
      case WAIT -> transactions.readForUpdate(work, context.settings().lockTimeout());
      case NO_WAIT -> transactions.readForUpdate(work, Duration.ZERO);
    };
  }

  private static Snapshot readEverything(Context context, Work work) {
    Snapshot snapshot = context.transactions().read(work);
    work.reads().add(null);
    return snapshot;
  }

  static Prepared explain(Context context, StatementReader reader) {
    boolean analyze = reader.accept("ANALYZE") || reader.accept("(", "ANALYZE", ")");
    reader.accept("PLAN", "FOR");
    boolean change =
        reader.peek().is("INSERT") || reader.peek().is("UPDATE") || reader.peek().is("DELETE");
    if (change && analyze) {
      throw reader.expected("a query, since EXPLAIN ANALYZE runs what it explains");
    }
    Locking locking = Locking.extract(reader);
    Query query =
        new Query(
            reader.restInPlace(),
            reader.rest(),
            change ? Change::queryOf : UnaryOperator.identity(),
            false);
    return new ReadingStatement(
        work -> snapshotFor(analyze ? locking : Locking.NONE, context, work),
        textColumns("plan"),
        context.read(snapshot -> query.describe(context.scope(snapshot))).parameters(),
        (snapshot, values, work) -> {
          Run run = query.bind(context.scope(snapshot), values, context.settings(), work);
          List<String> measures = analyze ? measure(run, work) : List.of();
          Stream<String> lines = Stream.concat(run.explain().stream(), measures.stream());
          return listed(
              snapshot, work, textColumns("plan"), lines.map(line -> new Object[] {line}));
        });
  }

  static Prepared check(Context context) {
    List<Column> columns = textColumns("collection", "structure", "message");
    return new ReadingStatement(
        work -> readEverything(context, work),
        columns,
        List.of(),
        (snapshot, values, work) -> {
          Stream<Database.Problem> problems =
              Stream.concat(
                  context.database().check(snapshot, work).stream(),
                  OriginalCheck.run(snapshot, work).stream());
          return listed(
              snapshot,
              work,
              columns,
              problems.map(
                  each -> new Object[] {each.collection(), each.structure(), each.message()}));
        });
  }

  /** A statement without parameters whose one column, {@code label}, has a row for each text. */
  static Prepared texts(
      Context context, String label, BiFunction<Snapshot, Work, List<String>> texts) {
    List<Column> columns = textColumns(label);
    return new ReadingStatement(
        work -> readEverything(context, work),
        columns,
        List.of(),
        (snapshot, values, work) ->
            listed(
                snapshot,
                work,
                columns,
                texts.apply(snapshot, work).stream().map(text -> new Object[] {text})));
  }

  /** One value of the session. Asking for it does not count as a read of the transaction. */
  static Prepared setting(Context context, String label, Supplier<String> value) {
    List<Column> columns = textColumns(label);
    return new ReadingStatement(
        work -> context.transactions().snapshot(),
        columns,
        List.of(),
        (snapshot, values, work) ->
            listed(
                snapshot, work, columns, Stream.of(value.get()).map(text -> new Object[] {text})));
  }

  private static List<String> measure(Run run, Work work) {
    long nodesBefore = work.nodesFetched();
    long start = System.nanoTime();
    long rows = 0;
    for (Iterator<?> all = run.rows(); all.hasNext(); all.next()) {
      work.step();
      rows++;
    }
    return List.of(
        "rows: " + rows,
        "nodes fetched: " + (work.nodesFetched() - nodesBefore),
        String.format(Locale.ROOT, "time: %.3f ms", (System.nanoTime() - start) / 1e6));
  }

  private static List<Column> textColumns(String... labels) {
    return Stream.of(labels).map(label -> Column.of(label, DataType.VARCHAR, false)).toList();
  }

  private static Rows listed(
      Snapshot snapshot, Work work, List<Column> columns, Stream<@Nullable Object[]> rows) {
    return new StreamedRows(snapshot, work, columns, rows.iterator(), (row, column) -> row[column]);
  }

  @Override
  Result run(List<? extends @Nullable Object> values, Work work) {
    Snapshot snapshot = snapshots.apply(work);
    try {
      return reading.open(snapshot, values, work);
    } catch (RuntimeException | Error failure) {
      snapshot.close();
      throw failure;
    }
  }

  @Override
  List<Result.Update> runAll(List<? extends List<? extends @Nullable Object>> sets, Work work) {
    throw new OxqlException(ErrorCode.INVALID_STATEMENT, "A query cannot be part of a batch.");
  }
}
