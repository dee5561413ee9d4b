package org.oxql.adapter.sql.statement;

import java.util.ArrayDeque;
import java.util.Deque;
import org.oxql.adapter.sql.parse.StatementReader;
import org.oxql.adapter.sql.parse.Token;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * What the clauses {@code FOR UPDATE} and {@code FOR SHARE} of a statement ask for. The writer's
 * turn is the only lock, so it does not matter in which subquery they stand or which tables they
 * name. The constants ascend in strictness.
 */
enum Locking {
  NONE,
  WAIT,
  NO_WAIT;

  /** Takes the clauses out of the rest of a statement. */
  static Locking extract(StatementReader reader) {
    int start = reader.position();
    Locking strictest = NONE;
    // For each open parenthesis, whether it holds a query. In SUBSTRING, FOR means something else.
    Deque<Boolean> inQuery = new ArrayDeque<>();
    while (reader.peek().kind() != Token.Kind.END) {
      int clauseStart = reader.position();
      if (reader.accept("(")) {
        inQuery.push(reader.peek().is("SELECT") || reader.peek().is("WITH"));
      } else if (reader.accept(")")) {
        inQuery.poll();
      } else if (!inQuery.isEmpty() && !inQuery.peek()) {
        reader.next();
      } else if (reader.accept("FOR", "READ", "ONLY")) {
        reader.eraseFrom(clauseStart);
      } else if (acceptStrength(reader)) {
        Locking asked = details(reader);
        strictest = asked.compareTo(strictest) > 0 ? asked : strictest;
        reader.eraseFrom(clauseStart);
      } else {
        reader.next();
      }
    }
    reader.rewind(start);
    return strictest;
  }

  private static boolean acceptStrength(StatementReader reader) {
    return reader.accept("FOR", "UPDATE")
        || reader.accept("FOR", "NO", "KEY", "UPDATE")
        || reader.accept("FOR", "SHARE")
        || reader.accept("FOR", "KEY", "SHARE");
  }

  private static Locking details(StatementReader reader) {
    if (reader.accept("OF")) {
      do {
        reader.name("the name of a table");
      } while (reader.accept(",") || reader.accept("."));
    }
    if (reader.accept("SKIP", "LOCKED")) {
      throw new OxqlException(
          ErrorCode.UNSUPPORTED,
          "SKIP LOCKED is not supported: a writer locks the whole database. Use NOWAIT, or wait.");
    }
    return reader.accept("NOWAIT") ? NO_WAIT : WAIT;
  }
}
