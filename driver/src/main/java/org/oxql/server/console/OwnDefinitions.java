package org.oxql.server.console;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.oxql.adapter.Session;
import org.oxql.script.Scripts;
import org.oxql.storage.ErrorCode;

/**
 * What a visitor has defined on a read-only database. Definitions there end with their connection,
 * and each request has a new one, so they are made again on each.
 */
final class OwnDefinitions {
  private static final Pattern TRANSACTION_CONTROL =
      Pattern.compile("(?i)(BEGIN|START|COMMIT|END|ROLLBACK|SAVEPOINT|RELEASE)\\b");

  private final List<String> statements = new ArrayList<>();

  /** Takes the statements that succeeded on one connection, which is about to be closed. */
  synchronized void remember(List<String> succeeded) {
    List<String> bare = succeeded.stream().flatMap(sql -> Session.split(sql).stream()).toList();
    if (bare.stream().anyMatch(Scripts::isDefinition)) {
      bare.stream()
          .filter(sql -> Scripts.isDefinition(sql) || TRANSACTION_CONTROL.matcher(sql).lookingAt())
          .forEach(statements::add);
      // As closing the connection does.
      statements.add("ROLLBACK");
    }
  }

  void repeat(Queries queries) throws SQLException {
    for (String sql : all()) {
      try (PreparedStatement statement = queries.prepare(sql)) {
        statement.execute();
      } catch (SQLException e) {
        throw ErrorCode.CANCELLED.state().equals(e.getSQLState()) ? e : forget(sql, e);
      }
    }
  }

  private synchronized List<String> all() {
    return List.copyOf(statements);
  }

  /** A definition that the data no longer allows would otherwise fail every request. */
  private synchronized SQLException forget(String sql, SQLException failure) {
    statements.remove(sql);
    return new SQLException(
        "This earlier statement now fails, and is forgotten: " + sql + "\n" + failure.getMessage(),
        failure.getSQLState(),
        failure);
  }
}
