package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForeignLibrariesTest {
  @TempDir Path folder;

  /** Fails when the build moves to another RocksDB and the name of the right jar stays behind. */
  @Test
  void theLibrariesOfTheBuildAreNotForeign() {
    assertThat(ForeignLibraries.describe()).isEmpty();
  }

  /** A jar whose classes cannot be linked, like those of another version. */
  private Path jar(String name, String... classes) throws IOException {
    Path jar = folder.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String each : classes) {
        out.putNextEntry(new ZipEntry(each + ".class"));
      }
    }
    return jar;
  }

  private static void assertNamed(Path rival, Path... last) throws Exception {
    List<URL> urls = new ArrayList<>(List.of(rival.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    for (Path jar : last) {
      urls.add(jar.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      java.sql.Driver driver =
          (java.sql.Driver) loader.loadClass(Driver.class.getName()).getConstructor().newInstance();
      assertThatThrownBy(
              () -> {
                try (Connection connection = driver.connect("jdbc:oxql:mem:", new Properties())) {
                  connection.createStatement().execute("SELECT 1");
                }
              })
          .hasMessageContainingAll("class path", rival.getFileName().toString());
    }
  }

  @Test
  void anotherRocksDbIsNamed() throws Exception {
    assertNamed(
        jar("rocksdbjni 7.9.2.jar", "org/rocksdb/RocksDB", "org/rocksdb/NativeLibraryLoader"));
  }

  @Test
  void aCalciteBeforeTheDriversOwnIsNamed() throws Exception {
    String calcite = "org/apache/calcite/rel/RelNode";
    assertNamed(
        jar("calcite-core-1.30.0.jar", calcite), jar("oxql.jar", "org/oxql/jdbc/Driver", calcite));
  }
}
