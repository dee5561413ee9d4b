package org.oxql.sql;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.Cases;

/** The names of XML 1.0's fifth edition, in each of the query languages. */
class FifthEditionTest {
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> names() throws IOException {
    return Cases.of("sql/fifth-edition.cases", scratch);
  }
}
