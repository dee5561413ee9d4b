package org.oxql.adapter.sql.statement;

import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.DataType;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.Result;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;

/** A statement that gives a count, and whose parameters are all text. */
final class Command extends BasicStatement {
  private final Context context;
  private final Action action;
  private final Changes changes;

  private enum Changes {
    NOTHING,
    DEFINITIONS,
    DATA
  }

  /** Does the work and gives the count. */
  interface Action {
    long run(List<? extends @Nullable Object> values, Work work);
  }

  /** As {@link Action}, inside a transaction. */
  interface Writing {
    long run(
        Transaction transaction,
        Snapshot before,
        List<? extends @Nullable Object> values,
        Work work);
  }

  private Command(Context context, StatementReader reader, Changes changes, Action action) {
    super(List.of(), parameters(Collections.nCopies(reader.parameters(), DataType.VARCHAR)));
    this.context = context;
    this.action = action;
    this.changes = changes;
  }

  /** A command that changes no data. The reader must be at the end of the statement. */
  static Prepared of(Context context, StatementReader reader, Action action) {
    reader.expectEnd();
    return new Command(context, reader, Changes.NOTHING, action);
  }

  /** As {@link #of}, with nothing to count. */
  static Prepared effect(
      Context context,
      StatementReader reader,
      BiConsumer<List<? extends @Nullable Object>, Work> action) {
    return of(
        context,
        reader,
        (values, work) -> {
          action.accept(values, work);
          return 0;
        });
  }

  static Prepared writing(Context context, StatementReader reader, Writing writing) {
    reader.expectEnd();
    return new Command(
        context,
        reader,
        Changes.DATA,
        (values, work) ->
            context.write(
                work, (transaction, before) -> writing.run(transaction, before, values, work)));
  }

  /**
   * A command that changes only definitions: views, options and the shapes of tables. It also runs
   * in a read-only session, and its changes then last as long as that.
   */
  static Prepared defining(Context context, StatementReader reader, Writing writing) {
    reader.expectEnd();
    return new Command(
        context,
        reader,
        Changes.DEFINITIONS,
        (values, work) ->
            context.define(
                work, (transaction, before) -> writing.run(transaction, before, values, work)));
  }

  @Override
  Result.Update run(List<? extends @Nullable Object> values, Work work) {
    return Result.Update.of(action.run(values, work));
  }

  @Override
  List<Result.Update> runAll(List<? extends List<? extends @Nullable Object>> sets, Work work) {
    Supplier<List<Result.Update>> all =
        () -> sets.stream().map(values -> run(values, work)).toList();
    return switch (changes) {
      case NOTHING -> all.get();
      case DEFINITIONS -> context.transactions().define(work, transaction -> all.get());
      case DATA -> context.transactions().write(work, transaction -> all.get());
    };
  }
}
