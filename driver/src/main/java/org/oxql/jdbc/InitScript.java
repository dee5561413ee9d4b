package org.oxql.jdbc;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.util.List;
import org.oxql.adapter.Rows;
import org.oxql.adapter.Session;
import org.oxql.script.Scripts;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/** The statements of the file that the property {@code init} names. */
record InitScript(String file, List<String> statements) {
  static final InitScript NONE = new InitScript("", List.of());

  private static final int MAX_QUOTED_CHARACTERS = 120;

  static InitScript read(String file) {
    try {
      return new InitScript(file, Session.split(Scripts.read(file)));
    } catch (IOException e) {
      throw new OxqlException(
          ErrorCode.CANNOT_OPEN, "The init file cannot be used. " + e.getMessage(), e);
    } catch (OxqlException e) {
      throw new OxqlException(e.code(), "In the init file " + file + ": " + e.getMessage(), e);
    }
  }

  /** Runs the statements in order, and stops at a failure. Their warnings go to {@code work}. */
  void run(Session session, Work work) {
    for (int i = 0; i < statements.size(); i++) {
      try {
        execute(session, statements.get(i), work);
      } catch (OxqlException e) {
        throw new OxqlException(
            e.code(),
            "In statement %s of the init file %s (%s): %s"
                .formatted(i + 1, file, start(statements.get(i)), e.getMessage()),
            e);
      }
    }
  }

  private static void execute(Session session, String sql, Work work) {
    if (session.prepare(Escapes.translate(sql)).execute(List.of(), work) instanceof Rows rows) {
      try (rows) {
        while (rows.next()) {
          // A query can only serve as a check here, and may fail at any row.
        }
      }
    }
  }

  private static String start(String sql) {
    String line = CharMatcher.whitespace().collapseFrom(sql, ' ');
    return Ascii.truncate(line, MAX_QUOTED_CHARACTERS, "...");
  }
}
