package org.oxql.adapter.sql.statement;

import com.google.common.base.Ascii;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.sql.Isolation;
import org.oxql.adapter.sql.TransactionModes;
import org.oxql.adapter.sql.Transactions;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.adapter.sql.parse.Token;
import org.oxql.storage.Work;

/** Prepares the statements that start, end and set up transactions. */
final class TransactionControl {
  private final Context context;
  private final StatementReader reader;
  private final Transactions transactions;

  TransactionControl(Context context, StatementReader reader) {
    this.context = context;
    this.reader = reader;
    this.transactions = context.transactions();
  }

  /** Null, with nothing read, if the statement is of another kind. */
  @Nullable Prepared statement() {
    if (acceptWithNoise("BEGIN") || reader.accept("START", "TRANSACTION")) {
      return begin();
    } else if (acceptWithNoise("COMMIT") || acceptWithNoise("END")) {
      return end(transactions::commit, "nothing to commit");
    } else if (acceptWithNoise("ROLLBACK")) {
      return reader.accept("TO")
          ? onSavepoint(transactions::rollbackTo)
          : end(transactions::rollback, "nothing was undone");
    } else if (reader.peek().is("SAVEPOINT")) {
      return onSavepoint(transactions::setSavepoint);
    } else if (reader.accept("RELEASE")) {
      return onSavepoint(transactions::releaseSavepoint);
    } else if (reader.accept("SET", "TRANSACTION")) {
      return setTransaction();
    } else if (reader.accept("SET", "SESSION", "CHARACTERISTICS", "AS", "TRANSACTION")) {
      TransactionModes modes = modes();
      return effect(work -> transactions.setSessionModes(modes));
    } else if (reader.accept("SHOW", "TRANSACTION", "ISOLATION", "LEVEL")
        || reader.accept("SHOW", "transaction_isolation")) {
      reader.expectEnd();
      return ReadingStatement.setting(
          context,
          "transaction_isolation",
          () -> Ascii.toLowerCase(transactions.isolation().words()));
    }
    return null;
  }

  private boolean acceptWithNoise(String word) {
    return reader.accept(word, "TRANSACTION") || reader.accept(word, "WORK") || reader.accept(word);
  }

  private Prepared begin() {
    TransactionModes modes = atEnd() ? TransactionModes.NONE : modes();
    return effect(
        work -> {
          if (!transactions.begin(modes)) {
            work.warn("A transaction has begun already; it goes on.");
          }
        });
  }

  private Prepared end(Runnable ending, String outcome) {
    return effect(
        work -> {
          if (!transactions.inTransaction()) {
            work.warn(
                "There is no transaction in progress, so %s: each statement has committed by itself."
                        .formatted(outcome)
                    + " Begin with START TRANSACTION; some tools do not send a lone BEGIN.");
          }
          ending.run();
        });
  }

  private Prepared onSavepoint(Consumer<String> action) {
    reader.accept("SAVEPOINT");
    String name = reader.name("the name of a savepoint");
    return effect(work -> action.accept(name));
  }

  private Prepared setTransaction() {
    TransactionModes modes = modes();
    return effect(
        work -> {
          if (transactions.inTransaction()) {
            transactions.setModes(modes);
          } else {
            work.warn(
                "There is no transaction in progress, so SET TRANSACTION has no effect. Give the"
                    + " modes to START TRANSACTION or SET SESSION CHARACTERISTICS AS TRANSACTION.");
          }
        });
  }

  private TransactionModes modes() {
    TransactionModes modes = mode();
    while (!atEnd()) {
      reader.accept(",");
      modes = mode().orElse(modes);
    }
    return modes;
  }

  private TransactionModes mode() {
    if (reader.accept("ISOLATION", "LEVEL")) {
      return new TransactionModes(level(), null);
    } else if (reader.accept("READ", "ONLY")) {
      return new TransactionModes(null, true);
    } else if (reader.accept("READ", "WRITE")) {
      return new TransactionModes(null, false);
    } else if (reader.accept("DEFERRABLE") || reader.accept("NOT", "DEFERRABLE")) {
      // It asks that a reader never fail to serialize, and none does.
      return TransactionModes.NONE;
    }
    throw reader.expected("ISOLATION LEVEL, READ ONLY or READ WRITE");
  }

  private Isolation level() {
    for (Isolation level : Isolation.values()) {
      if (reader.accept(level.words().split(" ", -1))) {
        return level;
      }
    }
    if (reader.accept("READ", "UNCOMMITTED")) {
      return Isolation.READ_COMMITTED;
    }
    throw reader.expected("READ COMMITTED, REPEATABLE READ or SERIALIZABLE");
  }

  private boolean atEnd() {
    return reader.peek().kind() == Token.Kind.END;
  }

  private Prepared effect(Consumer<Work> action) {
    return Command.effect(context, reader, (values, work) -> action.accept(work));
  }
}
