package org.oxql.examples;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Finds the chapters that mention a word. From the root of the repository:
 *
 * <pre>
 * java -cp driver/target/oxql.jar examples/src/main/java/org/oxql/examples/BookSearch.java \
 *     examples/books index
 * </pre>
 */
public final class BookSearch {
  private static final String CHAPTERS =
      """
      SELECT b.title, c.number, c.title
      FROM book.chapter c JOIN book.book b ON c._parent_id = b._id
      WHERE XQL_SCORE(c.this, ?) > 0
      ORDER BY b.title, c.number
      """;

  private BookSearch() {}

  public static void main(String[] arguments) throws SQLException {
    if (arguments.length != 2) {
      System.err.println("Usage: BookSearch FOLDER WORD");
      System.exit(2);
    }
    try (Connection connection = DriverManager.getConnection("jdbc:oxql:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute("LOAD " + statement.enquoteLiteral(arguments[0]));
      printChapters(connection, arguments[1]);
    }
  }

  private static void printChapters(Connection connection, String word) throws SQLException {
    try (PreparedStatement search = connection.prepareStatement(CHAPTERS)) {
      search.setString(1, word);
      try (ResultSet rows = search.executeQuery()) {
        while (rows.next()) {
          System.out.printf(
              "%s, chapter %d: %s%n", rows.getString(1), rows.getInt(2), rows.getString(3));
        }
      }
    }
  }
}
