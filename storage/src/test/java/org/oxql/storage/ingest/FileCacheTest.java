package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.cache.Stamps;

class FileCacheTest extends StoreTestBase {
  @TempDir Path cache;

  private Store open(String... options) {

    return new Store(FileCache.open(folder.toString(), Store.options(options), cache, new Work()));
  }

  private <T> T view(Function<Store, T> query, String... options) {
    try (Store files = open(options)) {
      return query.apply(files);
    }
  }

  private List<Path> inCache(String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(cache)) {
      return all.filter(path -> path.getFileName().toString().matches(pattern)).toList();
    }
  }

  private List<String> skipped() {
    return view(files -> files.read(LoadErrors::of), "on_error", "skip").stream()
        .map(LoadError::name)
        .toList();
  }

  private static List<Instant> times(Store files) {
    return files.each(node -> node.document().modified());
  }

  @Test
  void isReadOnlyAndPrivateAndWritesNothingBesideTheFiles() throws IOException {
    Path only = file("a.xml", "<a>1</a>");
    try (Store files = open("user", "ignored")) {
      assertThat(files.texts()).containsExactly("1");
      assertRefused(() -> files.insert("b.xml", "<a/>"), ErrorCode.READ_ONLY, "read-only");
    }
    try (Stream<Path> beside = Files.list(folder)) {
      assertThat(beside).containsExactly(only);
    }
    assertThat(Files.getPosixFilePermissions(inCache("oxql-cache-.*").get(0)))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
  }

  private String warningsOnOpening(String... options) {
    Work work = new Work();
    FileCache.open(folder.toString(), Store.options(options), cache, work).close();
    return String.join("\n", work.warnings());
  }

  @Test
  void putsAllRootsIntoOneCollectionIfAsked() throws IOException {
    file("a.xml", "<testsuite>1</testsuite>");
    file("b.xml", "<testsuites>2</testsuites>");
    assertThat(view(Store::collections)).containsExactly("testsuite", "testsuites");
    assertThat(view(Store::collections, "into", "runs")).containsExactly("runs");
    assertThat(view(Store::collections, "into", "null")).containsExactly("null");
    file("c.xml", "<other>3</other>");
    assertThat(view(Store::texts, "into", "runs")).containsExactly("1", "2", "3");
    assertRefused(() -> open("into", "System"), ErrorCode.ALREADY_EXISTS, "built-in schema");
  }

  @Test
  void repeatsWhatItRepairedAndPassedOverAtEachOpening() throws IOException {
    file("b.xml", "<a>x & y</a>");
    Path other = file("c.xml", "<a>& &</a>");
    file("d.docx", Packing.zip("word/document.xml", "<document/>"));
    assertRefused(this::open, ErrorCode.MALFORMED_XML, "recover = true");
    String first = warningsOnOpening("recover", "true");
    assertThat(first).contains("3 bare ampersands, the first in b.xml", "1 package", "d.docx");
    assertThat(warningsOnOpening("recover", "true")).isEqualTo(first);
    Files.setLastModifiedTime(other, FileTime.from(Instant.EPOCH));
    assertThat(warningsOnOpening("recover", "true")).isEqualTo(first);
    // A new first path makes the cache start again from its stored originals.
    file("a.xml", "<a><new/></a>");
    assertThat(warningsOnOpening("recover", "true")).isEqualTo(first);
    assertThat(view(Store::texts, "recover", "true")).containsExactlyInAnyOrder("", "x & y", "& &");
    assertThat(view(Store::problems, "recover", "true")).isEmpty();
    Files.delete(other);
    assertThat(warningsOnOpening("recover", "true")).contains("1 bare ampersand, in b.xml");
  }

  @Test
  void opensBesideAnotherCopyOfTheDriver() throws IOException {
    file("a.xml", "<a>1</a>");
    view(Store::texts);
    try (FileChannel lease = FileChannel.open(inCache(".*\\.lease").get(0));
        FileLock held = lease.lock(0, Long.MAX_VALUE, true)) {
      assertThat(held.isShared()).isTrue();
      assertThat(view(Store::texts)).containsExactly("1");
    }
  }

  @Test
  void storesAgainOnlyWhatChanged() throws IOException {
    file("a.xml", "<a>1</a>");
    Path second = file("b.xml", "<a>2</a>");
    Path third = file("c.xml", "<c>3</c>");
    List<Instant> first = view(FileCacheTest::times);
    List<Path> generation = inCache("db-[^.]*");
    assertThat(view(FileCacheTest::times)).isEqualTo(first);
    assertThat(inCache("db-[^.]*")).isEqualTo(generation);
    FileTime before = Files.getLastModifiedTime(second);
    Files.setLastModifiedTime(file("b.xml", "<a>9</a>"), before);
    Files.delete(third);
    file("d.xml", "<a>4</a>");
    assertThat(view(Store::texts)).containsExactly("1", "9", "4");
    assertThat(view(Store::collections)).containsExactly("a");
    assertThat(view(FileCacheTest::times).get(0)).isEqualTo(first.get(0));
    assertThat(inCache("db-[^.]*")).hasSize(1);
  }

  @Test
  void noticesADtdThatAppearsOrChanges() throws IOException {
    file("a.xml", "<!DOCTYPE a SYSTEM 'a.dtd'><a/>");
    assertThat(view(Store::xml)).containsExactly("<a/>");
    for (String value : List.of("1", "2")) {
      file("a.dtd", "<!ATTLIST a n CDATA '" + value + "'>");
      assertThat(view(Store::xml)).containsExactly("<a n=\"" + value + "\"/>");
    }
  }

  @Test
  void alwaysShowsWhatOneLoadOfThePresentFilesWould() throws IOException {
    long seed = 3;
    Random random = new Random(seed);
    List<String> shapes =
        List.of(
            "<a><x/></a>",
            "<a><X/><x/></a>",
            "<a n=''><x/></a>",
            "<b/>",
            "<a><x/></a> ",
            "<!DOCTYPE a [<!ELEMENT x ANY>]><a/>");
    file("5.xml", shapes.get(0));
    for (int round = 0; round < 10; round++) {
      Path changed =
          file(random.nextInt(5) * 2 + ".xml", shapes.get(random.nextInt(shapes.size())));
      if (random.nextInt(4) == 0) {
        Files.delete(changed);
      }
      try (Store fresh = new Store();
          Store files = open()) {
        fresh.loadInto(null, folder);
        assertThat(files.codes()).as("seed %d, round %d", seed, round).isEqualTo(fresh.codes());
        Function<StoredNode, String> content =
            node -> node.document().name() + XmlSerializer.toString(node);
        assertThat(files.each(content)).containsExactlyInAnyOrderElementsOf(fresh.each(content));
      }
    }
  }

  @Test
  void remembersSkippedFilesUntilTheyAreMended() throws IOException {
    file("a.xml", "<a/>");
    file("b.xml", "<a>");
    assertRefused(this::open, ErrorCode.MALFORMED_XML, "b.xml", "on_error");
    assertThat(skipped()).containsExactly("b.xml");
    file("c.xml", "<a/>");
    assertThat(skipped()).containsExactly("b.xml");
    file("b.xml", "<a/>");
    assertThat(skipped()).isEmpty();
  }

  @Test
  void rebuildsADamagedCache() throws IOException {
    file("a.xml", "<a>1</a>");
    for (String victims : List.of("manifest", "CURRENT", ".*\\.(sst|log)")) {
      open().close();
      assertThat(inCache(victims)).isNotEmpty();
      for (Path victim : inCache(victims)) {
        Files.writeString(victim, "damaged beyond use");
      }
      assertThat(view(Store::texts)).containsExactly("1");
    }
  }

  @Test
  void leavesAnOpenConnectionItsOwnState() throws IOException {
    file("a.xml", "<a>old</a>");
    try (Store earlier = open()) {
      file("a.xml", "<a>new</a>");
      assertThat(view(Store::texts)).containsExactly("new");
      assertThat(earlier.texts()).containsExactly("old");
    }
  }

  @Test
  void removesTheCachesOfSourcesThatAreGoneOnceNobodyReadsThem(@TempDir Path other)
      throws IOException {
    file("a.xml", "<a/>");
    Path kept = Files.writeString(other.resolve("kept.xml"), "<a/>");
    Path gone =
        Files.writeString(
            Files.createDirectory(other.resolve("gone")).resolve("b.xml"), "<a>b</a>");
    FileCache.open(kept.toString(), Map.of(), cache, new Work()).close();
    FileCache.open(gone.toString(), Map.of(), cache, new Work()).close();
    try (Store reading =
        new Store(FileCache.open(gone.getParent().toString(), Map.of(), cache, new Work()))) {
      Files.delete(gone);
      Files.delete(gone.getParent());
      open().close();
      assertThat(inCache("oxql-cache-.*")).hasSize(3);
      assertThat(reading.texts()).containsExactly("b");
    }
    open().close();
    assertThat(inCache("oxql-cache-.*")).hasSize(2);
  }

  @Test
  void removesAnOldCacheThatNamesNoSource() throws IOException {
    file("a.xml", "<a/>");
    Path old = Files.createDirectory(cache.resolve("oxql-cache-" + "0".repeat(32)));
    Path recent = Files.createDirectory(cache.resolve("oxql-cache-" + "1".repeat(32)));
    Path notACache = Files.createDirectory(cache.resolve("oxql-cache-notes"));
    Files.setLastModifiedTime(old, FileTime.from(Instant.EPOCH));
    Files.setLastModifiedTime(notACache, FileTime.from(Instant.EPOCH));
    open().close();
    assertThat(inCache("oxql-cache-.*")).contains(recent, notACache).doesNotContain(old);
  }

  /** A zip's file system has no change time and no inode, like that of Windows. */
  @Test
  void noticesAFileReplacedWithTheSameSizeAndTimeWithoutAChangeTime() throws IOException {
    try (FileSystem plain =
        FileSystems.newFileSystem(cache.resolve("plain.zip"), Map.of("create", "true"))) {
      FileTime time = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));
      Path file =
          Files.setLastModifiedTime(Files.writeString(plain.getPath("a.xml"), "<a>1</a>"), time);
      long stamp = new Stamps(new Work()).of(file);
      assertThat(new Stamps(new Work()).isUnchanged(file, stamp)).isTrue();
      Files.setLastModifiedTime(Files.writeString(file, "<a>2</a>"), time);
      assertThat(new Stamps(new Work()).isUnchanged(file, stamp)).isFalse();
    }
  }

  @Test
  void servesTwoProcessesAndManyThreadsAtOnce() throws Exception {
    file("a.xml", "<a>shared</a>");
    Process other = ChildJvm.start(List.of(), Other.class, folder.toString(), cache.toString());
    assertThat(IntStream.range(0, 6).parallel().mapToObj(i -> view(Store::texts)))
        .containsOnly(List.of("shared"));
    assertThat(ChildJvm.output(other)).isEqualTo("[shared]");
    assertThat(inCache("db-[^.]*")).hasSize(1);
  }

  /** The other process. */
  static final class Other {
    public static void main(String[] arguments) {
      try (Store files =
          new Store(FileCache.open(arguments[0], Map.of(), Path.of(arguments[1]), new Work()))) {
        System.out.print(files.texts());
      }
    }
  }
}
