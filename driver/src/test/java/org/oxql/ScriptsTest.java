package org.oxql;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.Cases;

/**
 * Runs the scripts that show the product end to end. Expected values for the public corpora were
 * computed with Python's ElementTree; those for the small inputs are model-labelled.
 */
class ScriptsTest {
  @TempDir private Path scratch;

  @TestFactory
  Stream<DynamicTest> queries() throws IOException {
    return Cases.of("scripts/core.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> changesAndVersions() throws IOException {
    return Cases.of("scripts/documents.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> inferredTablesAndSqlXml() throws IOException {
    return Cases.of("scripts/tables.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> filesAsPeopleHaveThem() throws IOException {
    return Cases.of("scripts/inputs.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> whatTheValuesMean() throws IOException {
    return Cases.of("scripts/meaning.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> optionsAndDoubts() throws IOException {
    return Cases.of("scripts/options.cases", scratch);
  }

  @TestFactory
  Stream<DynamicTest> shapingTables() throws IOException {
    return Cases.of("scripts/shaping.cases", scratch);
  }
}
