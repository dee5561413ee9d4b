package org.oxql.sql;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.Cases;

/** The SQL dialect, in scripts of one topic each. */
class DialectTest {
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> expressions() throws IOException {
    return Cases.of("sql/expressions.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> textValues() throws IOException {
    return Cases.of("sql/text-values.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> transactions() throws IOException {
    return Cases.of("sql/transactions.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> filters() throws IOException {
    return Cases.of("sql/filters.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> names() throws IOException {
    return Cases.of("sql/names.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> queries() throws IOException {
    return Cases.of("sql/queries.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> analysis() throws IOException {
    return Cases.of("sql/analysis.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> xqlFunctions() throws IOException {
    return Cases.of("sql/functions.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> sqlXml() throws IOException {
    return Cases.of("sql/sql-xml.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> xmlFunctions() throws IOException {
    return Cases.of("sql/xml-functions.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> constantsAndArguments() throws IOException {
    return Cases.of("sql/arguments.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> statements() throws IOException {
    return Cases.of("sql/statements.cases", scratch);
  }
}
