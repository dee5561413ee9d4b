package org.oxql.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.jdbc.OxqlDataSource;
import org.oxql.testing.TestDatabase;

/** Odd folders, other copies of the driver, and callers that will not wait. */
class SurroundingsTest {
  @TempDir Path folder;

  private String filesUrl(String cache) throws IOException {
    Path files = Files.createDirectories(folder.resolve("files"));
    Files.writeString(files.resolve("a.xml"), "<a>1</a>");
    return "jdbc:oxql:files:" + files + ";cache=" + folder.resolve(cache);
  }

  private List<Path> find(String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(path -> path.getFileName().toString().matches(pattern)).toList();
    }
  }

  @Test
  void pathsMayHoldAnyCharacter() throws IOException {
    assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")));
    String url = "jdbc:oxql:" + folder.resolve("pics 😀");
    try (TestDatabase database = TestDatabase.connect(url)) {
      database.put("c", "large", "<n>" + "x".repeat(400_000) + "</n>");
      database.update("BACKUP TO '" + folder.resolve("𠮷") + "'");
    }
    for (String copy : List.of(url, url + ";readOnly=true", "jdbc:oxql:" + folder.resolve("𠮷"))) {
      try (TestDatabase database = TestDatabase.connect(copy)) {
        assertThat(database.row("SELECT CHAR_LENGTH(text) FROM c_Element")).isEqualTo("400000");
      }
    }
    try (TestDatabase files = TestDatabase.connect(filesUrl("cache 😀"))) {
      assertThat(files.row("SELECT text FROM a_Element")).isEqualTo("1");
    }
  }

  @Test
  void whatAFileManagerLeavesDoesNotFillAFolder() throws IOException {
    for (String name : List.of(".DS_Store", "._.DS_Store", "Thumbs.db", "Desktop.ini")) {
      for (String target : List.of("database", "backup")) {
        Files.writeString(Files.createDirectories(folder.resolve(target)).resolve(name), "x");
      }
    }
    try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + folder.resolve("database"))) {
      database.update("BACKUP TO '" + folder.resolve("backup") + "'");
    }
    assertThat(find("oxql.format")).hasSize(2);
    assertThat(find("Thumbs.db")).hasSize(2);
  }

  @Test
  void aSecondCopyOfTheDriverLeavesTheLocksOfTheFirst() throws Exception {
    String url = "jdbc:oxql:" + folder.resolve("database");
    String files = filesUrl("cache");
    try (Connection writer = DriverManager.getConnection(url);
        Connection reader = DriverManager.getConnection(files);
        URLClassLoader loader =
            new URLClassLoader(classPath(), ClassLoader.getPlatformClassLoader())) {
      Path lease = find(".*\\.lease").get(0);
      Driver second =
          (Driver) loader.loadClass("org.oxql.jdbc.Driver").getConstructor().newInstance();
      assertThatThrownBy(() -> second.connect(url, new Properties()))
          .hasMessageContaining("another copy of the driver");
      second.connect(files, new Properties()).close();
      try (Jvm other = new Jvm(Prober.class, folder, folder.resolve("database/oxql.lock"), lease)) {
        assertThat(List.of(other.readLine(), other.readLine())).containsOnly("locked");
      }
      assertThat(writer.isValid(0) && reader.isValid(0)).isTrue();
    }
  }

  @Test
  void loadingTheFolderAroundADatabaseLeavesItsLock() throws Exception {
    Path around = Files.createDirectory(folder.resolve("around"));
    Files.writeString(around.resolve("a.xml"), "<a/>");
    try (TestDatabase database = TestDatabase.connect("jdbc:oxql:" + around.resolve("database"))) {
      assertThat(database.update("LOAD ?", around.toString())).isOne();
      try (Jvm other = new Jvm(Prober.class, folder, around.resolve("database/oxql.lock"))) {
        assertThat(other.readLine()).isEqualTo("locked");
      }
    }
  }

  private static URL[] classPath() throws MalformedURLException {
    String[] entries = System.getProperty("java.class.path").split(File.pathSeparator, -1);
    URL[] urls = new URL[entries.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = Path.of(entries[i]).toUri().toURL();
    }
    return urls;
  }

  /** Says of each file whether another process has locked it. */
  static final class Prober {
    public static void main(String[] files) throws IOException {
      for (String file : files) {
        try (FileChannel channel = FileChannel.open(Path.of(file), StandardOpenOption.WRITE)) {
          System.out.println(channel.tryLock() == null ? "locked" : "free");
        }
      }
    }
  }

  @Test
  void connectingToFilesHeedsAnInterrupt() throws Exception {
    String url = filesUrl("cache") + ";on_error=skip";
    assertInterruptible(url);
    try (TestDatabase files = TestDatabase.connect(url)) {
      assertThat(files.row("SELECT text FROM a_Element")).isEqualTo("1");
    }
    // Now it only compares the files with the cache.
    assertInterruptible(url);
  }

  private static void assertInterruptible(String url) {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> DriverManager.getConnection(url))
          .hasMessage("Connecting was interrupted.")
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("57014"));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void connectingToFilesHeedsTheLoginTimeout() throws Exception {
    OxqlDataSource source = new OxqlDataSource();
    source.setUrl(filesUrl("cache"));
    source.getConnection().close();
    source.setLoginTimeout(1);
    // As if another connection took for ever to index the files.
    try (FileChannel lock = FileChannel.open(find("lock").get(0), StandardOpenOption.WRITE)) {
      assertThat(lock.lock().isValid()).isTrue();
      assertThatThrownBy(source::getConnection)
          .isInstanceOf(SQLTimeoutException.class)
          .hasMessageContaining("login timeout of 1 s");
    }
  }

  @Test
  void nativeLibrariesThatEarlierProcessesLeftAreDeleted() throws IOException {
    Path left = Files.createDirectory(folder.resolve("oxql-native1"));
    Files.writeString(left.resolve("librocksdbjni-win64.dll"), "x");
    Files.setLastModifiedTime(left, FileTime.fromMillis(0));
    Path aboutToBeLoaded = Files.createDirectory(folder.resolve("oxql-native2"));
    try (Jvm next = new Jvm(Connector.class, folder, "jdbc:oxql:mem:")) {
      assertThat(next.readLine()).isEqualTo("connected");
    }
    assertThat(find("oxql-native.*")).containsExactly(aboutToBeLoaded);
  }

  /** Connects to a URL, and says so. */
  static final class Connector {
    public static void main(String[] url) throws SQLException {
      DriverManager.getConnection(url[0]).close();
      System.out.println("connected");
    }
  }
}
