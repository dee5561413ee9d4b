package org.oxql.adapter.xmlql;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.oxql.adapter.sql.Execution;
import org.oxql.storage.Work;

/** What the selects of one query share while it is translated. */
final class Surroundings {
  /** Planning takes time for each, and the code for all must fit in one Java method. */
  private static final int MOST_TABLES = 128;

  private static final CharMatcher LETTER = CharMatcher.inRange('a', 'z');
  private static final int LONGEST_ALIAS = 20;

  private final QueryText text;
  private final Execution execution;
  private final Map<String, SourceDocument> documents = new LinkedHashMap<>();
  private final List<Subquery> subqueries = new ArrayList<>();
  private int aliases;
  private int tables;

  Surroundings(QueryText text, Execution execution) {
    this.text = text;
    this.execution = execution;
  }

  QueryText text() {
    return text;
  }

  Work work() {
    return execution.work();
  }

  SourceDocument document(Value.Text name) {
    return documents.computeIfAbsent(
        name.text(), same -> SourceDocument.find(execution, name, text));
  }

  /** What prefixes mean in the documents that were named, the first of them deciding. */
  Map<String, String> prefixes() {
    Map<String, String> prefixes = new HashMap<>();
    documents.values().forEach(document -> document.addPrefixes(prefixes));
    prefixes.remove("");
    return prefixes;
  }

  /** A new alias that recalls a name. Its number keeps it apart from SQL's keywords. */
  String alias(String name) {
    String letters = LETTER.retainFrom(Ascii.toLowerCase(name));
    return (letters.isEmpty() ? "node" : Ascii.truncate(letters, LONGEST_ALIAS, ""))
        + "_"
        + ++aliases;
  }

  Subquery subquery(String name, Supplier<String> clauses) {
    Subquery subquery = new Subquery(name, clauses);
    subqueries.add(subquery);
    return subquery;
  }

  /** In the order in which they were made, so that each reads only earlier ones. */
  List<Subquery> subqueries() {
    return subqueries;
  }

  /** How many tables the statement reads so far, with each use of a subquery written out. */
  int tables() {
    return tables;
  }

  void countTables(int more, int offset) {
    tables += more;
    if (tables > MOST_TABLES) {
      throw text.pastLimit(offset, "limit of " + MOST_TABLES + " joined tags and attributes");
    }
  }
}
