package org.oxql.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.SAXParserFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarIT {
  private static final String QUERY =
      "LOAD 'examples/books'; SELECT title FROM book.book WHERE this CONTAINS('term = \"요소\"')";
  private static final Launch.Outcome ANSWER =
      new Launch.Outcome(0, "title\n처음 배우는 XML 데이터베이스\n", "");

  @TempDir private Path scratch;

  private static List<String> entries(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }

  @Test
  void aCopyRunsAloneAndQuietly() throws Exception {
    Path copy = Files.copy(Launch.JAR, scratch.resolve("copy.jar"));
    Path script = Files.writeString(scratch.resolve("query.sql"), QUERY);
    assertThat(
            Launch.run(
                scratch,
                Map.of("LC_ALL", "C"),
                Launch.JAVA,
                "-jar",
                copy,
                "query",
                "jdbc:oxql:mem:",
                "--file",
                script,
                "--format=csv"))
        .isEqualTo(ANSWER);
  }

  @Test
  void theLauncherWorksThroughALinkAndInThePlainLocale() throws Exception {
    Path link = Files.createSymbolicLink(scratch.resolve("oxql"), Launch.ROOT.resolve("oxql"));
    Path script = Files.writeString(scratch.resolve("query.sql"), QUERY);
    Map<String, String> environment =
        Map.of(
            "LC_ALL",
            "C",
            "JAVA_HOME",
            System.getProperty("java.home"),
            "JAVA_OPTS",
            "-Xmx256m -Xss1m");
    String command = "\"$0\" query jdbc:oxql:mem: \"$(cat \"$1\")\" --format=csv";
    assertThat(Launch.run(scratch, environment, "bash", "-c", command, link, script))
        .isEqualTo(ANSWER);
  }

  @Test
  void itHoldsTheNativeCodeAndTheNotices() throws IOException {
    List<String> entries = entries(Launch.JAR);
    assertThat(entries.stream().filter(name -> name.startsWith("librocksdbjni-")))
        .containsExactlyInAnyOrder(
            "librocksdbjni-linux64.so",
            "librocksdbjni-linux-aarch64.so",
            "librocksdbjni-osx-arm64.jnilib",
            "librocksdbjni-osx-x86_64.jnilib",
            "librocksdbjni-win64.dll");
    assertThat(entries.stream().filter(name -> name.startsWith("META-INF/")))
        .contains("META-INF/THIRD-PARTY.txt", "META-INF/oxql/LICENSE")
        .anyMatch(name -> name.matches(".*/calcite-core.*NOTICE"));
  }

  @Test
  void itOffersTheHostNoServiceButTheDriver() throws IOException {
    assertThat(
            entries(Launch.JAR).stream()
                .filter(name -> name.matches("META-INF/services/(?!org\\.(oxql|codehaus)\\.).*")))
        .containsExactly("META-INF/services/java.sql.Driver");
  }

  @Test
  void theMavenArtifactLeavesOutTheCommandAndRocksDb() throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(Launch.JAR.getParent(), "oxql-driver-*.jar")) {
      List<String> entries = entries(jars.iterator().next());
      assertThat(entries.stream().filter(name -> name.endsWith(".class")))
          .contains("org/oxql/jdbc/Driver.class", "org/oxql/storage/Database.class")
          .allMatch(name -> name.matches("org/(oxql|apache/calcite|codehaus)/.*"))
          .noneMatch(name -> name.matches(".*/(oxql/cli|picocli|jline|tongfei)/.*"));
    }
  }

  @Test
  void theHostKeepsItsXmlParserAndItsDrivers() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:oxql:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          Launch.load("books") + "; SELECT author, COUNT(*) FROM book.author GROUP BY 1");
      assertThat(
              connection.getClass().getProtectionDomain().getCodeSource().getLocation().getPath())
          .endsWith("/oxql.jar");
      assertThat(connection.getMetaData().getDriverVersion())
          .matches("\\d+\\.\\d+.*")
          .isNotEqualTo("0.0.0");
    }
    assertThat(DriverManager.drivers().map(driver -> driver.getClass().getName()))
        .containsExactly("org.oxql.jdbc.Driver");
    assertThat(SAXParserFactory.newInstance().getClass().getModule().getName())
        .isEqualTo("java.xml");
    assertThat(DocumentBuilderFactory.newInstance().getClass().getModule().getName())
        .isEqualTo("java.xml");
  }
}
