package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.ingest.source.Compression;

class SourcesTest extends StoreTestBase {
  @Test
  void searchesAFolderForDocumentsInNameOrder() throws IOException {
    for (String name :
        List.of(
            "b/Route.GPX",
            "a [1] {x}.xml",
            "b.pom",
            "plain",
            ".hidden.xml",
            ".git/a.xml",
            "s.xsd",
            "x.ent",
            "README.md")) {
      file(name, "<a/>");
    }
    file("notes.txt", "<me@example.org> wrote this");
    file("page.html", "<!DOCTYPE html><p>Hello<br>");
    file("declarations", "<?xml version='1.0'?><!ELEMENT a EMPTY>");
    file("wide.dat", "\uFEFF<a/>".getBytes(StandardCharsets.UTF_16LE));
    assertThat(store.load(folder)).isEqualTo(5);
    assertThat(store.names())
        .containsExactly("a [1] {x}.xml", "b.pom", "b/Route.GPX", "plain", "wide.dat");
  }

  @Test
  void passesOverLockAndShadowFilesUnlessTheyAreNamed() throws IOException {
    file("a.xml", "<r/>");
    for (String name :
        List.of("~$a.xml", "._a.xml", ".~lock.a.xml#", "#a.xml#", "$RECYCLE.BIN/$I1.xml")) {
      file(name, "<r>broken");
    }
    file("z.zip", Packing.zip("~$a.xml", "owner"));
    assertThat(store.load(folder)).isEqualTo(1);
    assertThat(store.load(folder + "/*")).isZero();
    assertRefused(() -> store.load(folder + "/~$*.xml"), ErrorCode.MALFORMED_XML, "~$a.xml");
  }

  @Test
  void takesAPathInQuotesOrAsAUrl() throws IOException {
    file("a b/1.xml", "<r/>");
    file("a b/2.xml", "<r/>");
    file("a b/3.xml", "<r/>");
    store.load("\"" + folder.resolve("a b/1.xml") + "\"");
    store.load(folder.resolve("a b").toUri() + "2*.xml");
    assertThat(store.names()).containsExactly("1.xml", "2.xml");
  }

  @Test
  void namesGlobMatchesBelowTheLastPlainFolder() throws IOException {
    for (String name :
        List.of(
            "in [x]/2024/a.xml", "in [x]/2025/A.XML", "in [x]/2025/q/b.xml", "in [x]/top.xml")) {
      file(name, "<a/>");
    }
    store.loadInto("a", folder + "/in [x]/202[45]/*.xml");
    store.loadInto("b", folder + "/in [x]/**/{b,top}.xml");
    store.loadInto("c", folder + "/in [x]/*5");
    assertThat(store.names())
        .containsExactly(
            "2024/a.xml", "2025/A.XML", "2025/q/b.xml", "top.xml", "2025/A.XML", "2025/q/b.xml");
  }

  @Test
  void refusesAPathThatMatchesNothing() throws IOException {
    file("only/notes.txt", "words");
    for (String source : List.of("absent", "only", "only/*.xml", "absent/*.xml")) {
      assertRefused(() -> store.load(folder + "/" + source), ErrorCode.FILE_NOT_FOUND, source);
    }
    assertThat(store.collections()).isEmpty();
  }

  @Test
  void followsLinksButNotInCircles() throws IOException {
    Path in = file("in/sub/a.xml", "<a/>").getParent().getParent();
    Path other = file("other/b.xml", "<a/>").getParent();
    Files.createSymbolicLink(in.resolve("sub/loop"), in);
    Files.createSymbolicLink(in.resolve("up"), folder);
    Files.createSymbolicLink(in.resolve("twin"), in.resolve("sub"));
    Files.createSymbolicLink(in.resolve("self"), in.resolve("self"));
    Files.createSymbolicLink(in.resolve("more"), other);
    Files.createSymbolicLink(other.resolve("back"), other);
    store.load(in);
    assertThat(store.names()).containsExactly("more/b.xml", "sub/a.xml");
  }

  @Test
  void readsCompressedFilesAndArchivesInsideEachOther() throws IOException {
    file("a.xml.gz", Packing.compress(Compression.GZIP, "<a>gz</a>"));
    file("b.XML.BZ2", Packing.compress(Compression.BZIP2, "<a>bz2</a>"));
    file("c.xz", Packing.compress(Compression.XZ, "<a>xz</a>"));
    file("d.log.gz", Packing.compress(Compression.GZIP, "not XML"));
    byte[] inner = Packing.zip("한글.xml", "<a>inner</a>");
    file(
        "e.zip",
        Packing.zip(
            "z.xml", "<a>z</a>", "n/i.zip", inner, "__MACOSX/z.xml", "junk", "r.txt", "words"));
    file(
        "f.tgz",
        Packing.compress(
            Compression.GZIP, Packing.tar("./t.xml", "<a>tar</a>", "._t.xml", "junk")));
    store.load(folder);
    assertThat(store.names())
        .containsExactly(
            "a.xml.gz", "b.XML.BZ2", "c.xz", "e.zip/n/i.zip/한글.xml", "e.zip/z.xml", "f.tgz/t.xml");
    assertThat(store.texts()).containsExactly("gz", "bz2", "xz", "inner", "z", "tar");
    assertThat(store.load(folder)).isZero();
  }

  @Test
  void findsADtdAnywhereInAnArchiveAndRereadsLargeMembers() throws IOException {
    String large =
        "<!DOCTYPE a SYSTEM '../d/a.dtd'><a>&e;" + "<b>filler</b>".repeat(100_000) + "</a>";
    Object[] members = {
      "x/1.xml", large, "x/2.data", large, "d/a.dtd", "<!ENTITY e 'from the DTD'>"
    };
    file("a.tar.gz", Packing.compress(Compression.GZIP, Packing.tar(members)));
    file("b.zip", Packing.zip(members));
    assertThat(store.load(folder)).isEqualTo(4);
    assertThat(store.texts().stream().map(text -> text.substring(0, 12)))
        .containsOnly("from the DTD");
    assertThat(store.load(folder)).isZero();
  }

  @Test
  void readsAZipFileWithVeryManyMembers() throws IOException {
    List<Object> members =
        new ArrayList<>(
            List.of(
                "./a.dtd",
                "<!ENTITY e 'found'>",
                "z.xml",
                "<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>"));
    IntStream.range(0, 21_000).forEach(i -> members.addAll(List.of(i + ".ent", "")));
    store.load(file("a.zip", Packing.zip(members.toArray())));
    assertThat(store.texts()).containsExactly("found");
  }

  @Test
  void reportsDamagedArchives() throws IOException {
    byte[] whole = Packing.compress(Compression.GZIP, "<a>" + "words ".repeat(500) + "</a>");
    file("cut.xml.gz", Arrays.copyOf(whole, whole.length - 12));
    file("fake.zip", "words");
    file("half.zip", Arrays.copyOf(Packing.zip("a.xml", "<a/>"), 50));
    file("twice.tar", Packing.tar("a.xml", "<a/>", "a.xml", "<b/>"));
    assertThat(store.load(folder, "on_error", "skip")).isEqualTo(1);
    assertThat(store.read(LoadErrors::of))
        .extracting(LoadError::name)
        .containsExactly("cut.xml.gz", "fake.zip", "half.zip", "twice.tar/a.xml");
  }

  @Test
  void splitsAFileIntoDocumentsThatParseAlone() throws IOException {
    file(
        "declared.xml",
        "<?xml version='1.0'?>\n<p n='>'/>\n\uFEFF<?xml version='1.0'?><p><![CDATA[</p><p>]]></p>");
    file(
        "latin.xml",
        "<?xml version='1.0' encoding='latin1'?><!DOCTYPE p [<!ENTITY e '>'><!-- ' -->]><p>é</p><p>è&e;</p>"
            .getBytes(StandardCharsets.ISO_8859_1));
    file("single.xml", "<p>one</p><!-- <p/> -->");
    file("wide.xml", "<p>한</p><p>🌱</p>".getBytes(StandardCharsets.UTF_16));
    assertRefused(
        () -> store.load(folder.resolve("wide.xml")), ErrorCode.MALFORMED_XML, "line 1", "split");
    store.load(folder, "split", "true");
    assertThat(store.names())
        .containsExactly(
            "declared.xml#1",
            "declared.xml#2",
            "latin.xml#1",
            "latin.xml#2",
            "single.xml",
            "wide.xml#1",
            "wide.xml#2");
    assertThat(store.texts()).containsExactly("", "</p><p>", "é", "è>", "one", "한", "🌱");
    assertThat(store.load(folder, "split", "true")).isZero();
  }

  @Test
  void skipsOnlyTheBadPieceOfASplitFileAndGivesItsLineInTheFile() throws IOException {
    store.load(
        file("a.xml", "<p>1</p>\n<p>2</p>\n<p>&</p>\n<p>4</p>"),
        "split",
        "true",
        "on_error",
        "skip");
    assertThat(store.texts()).containsExactly("1", "2", "4");
    assertThat(store.read(LoadErrors::of))
        .extracting(error -> error.name() + " " + error.line())
        .containsExactly("a.xml#3 3");
  }
}
