package org.oxql.cli;

import com.google.common.base.Splitter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Session;

/** Completes tables where one must stand, and elsewhere columns, keywords and functions. */
final class NameCompleter implements Completer {
  private static final Pattern BEFORE_TABLE =
      Pattern.compile("(?is).*(\\b(FROM|JOIN|INTO|UPDATE)|\\\\d)\\s+");
  private static final List<String> WORDS =
      Splitter.on(' ')
          .splitToList(
              "SELECT DISTINCT FROM JOIN LEFT WHERE CONTAINS GROUP HAVING ORDER LIMIT UNION INSERT"
                  + " INTO VALUES UPDATE DELETE LOAD CREATE ALTER DROP COLLECTION VIEW EXPLAIN ANALYZE"
                  + " SHOW MAPPING EXPORT BACKUP PURGE CHECK DATABASE \\d \\format \\timing \\q");

  private final Connection connection;

  NameCompleter(Connection connection) {
    this.connection = connection;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    try {
      names(line).distinct().map(Candidate::new).forEach(candidates::add);
    } catch (SQLException e) {
      reader.printAbove("Error: " + e.getMessage());
    }
  }

  Stream<String> names(ParsedLine line) throws SQLException {
    List<TableInfo> tables = TableInfo.all(connection);
    String word = line.word();
    if (BEFORE_TABLE.matcher(line.line().substring(0, line.cursor() - word.length())).matches()) {
      return tables.stream().map(TableInfo::sqlName);
    }
    String text = line.line().toLowerCase(Locale.ROOT);
    List<TableInfo> named =
        tables.stream()
            .filter(table -> text.contains(table.sqlName().toLowerCase(Locale.ROOT)))
            .toList();
    String qualifier = word.substring(0, word.lastIndexOf('.') + 1);
    Stream<String> columns =
        (named.isEmpty() ? tables : named)
            .stream()
                .flatMap(table -> table.fields().stream())
                .map(field -> qualifier + TableInfo.spell(field.name()));
    Stream<String> functions = Session.functions().stream().map(Catalogue.Function::name);
    return word.isEmpty()
        ? columns
        : Stream.concat(columns, Stream.concat(WORDS.stream(), functions));
  }
}
