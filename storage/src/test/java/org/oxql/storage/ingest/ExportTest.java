package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.source.Compression;

class ExportTest extends StoreTestBase {
  private long export(Path target) {
    store.work = new Work();
    return store.read(
        snapshot -> Exporter.export(snapshot.collection("c"), target.toString(), store.work));
  }

  private List<String> filesBelow(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  @Test
  void writesAFolderThatLoadsAsTheSameDocuments() throws IOException {
    Path memo =
        file(
            "in/m/memo.xml", "\uFEFF<!DOCTYPE a SYSTEM '../a.dtd'>\r\n<a  src='i%20m.png'>&e;</a>");
    file("in/a.dtd", "<!ENTITY e 'entity'>");
    file("in/m/i m.png", "image");
    file("dtds/far.dtd", "<!ENTITY e 'far'>");
    file("in/url.xml", "<!DOCTYPE a SYSTEM 'urn:x/far.dtd'><a>&e;</a>");
    file("in/west.xml.gz", Packing.compress(Compression.GZIP, "<a>gz</a>"));
    file("in/a.zip", Packing.zip("b.xml", "<a>zip</a>"));
    file("in/x.xml", "<a>1</a><a>2</a>");
    store.load(folder.resolve("in"), "split", "true", "dtd_path", folder + "/dtds");
    Path out = folder.resolve("out");
    assertThat(export(out)).isEqualTo(6);
    assertThat(store.warnings()).isEmpty();
    assertThat(filesBelow(out))
        .containsExactly(
            "a.dtd",
            "a.zip/b.xml",
            "far.dtd",
            "m/i m.png",
            "m/memo.xml",
            "url.xml",
            "west.xml.gz",
            "x.xml#1",
            "x.xml#2");
    assertThat(out.resolve("m/memo.xml")).hasSameBinaryContentAs(memo);
    assertThat(store.load(out)).isZero();
    try (Store fresh = new Store()) {
      fresh.load(out);
      assertThat(fresh.names()).isEqualTo(store.names());
      assertThat(fresh.xml()).isEqualTo(store.xml());
      assertThat(fresh.resources()).isEqualTo(store.resources());
    }
  }

  @Test
  void givesEveryDocumentAFileInsideTheFolderWhateverItsName() throws IOException {
    store.create();
    List<String> names =
        List.of(
            "../up.xml",
            "__/up.xml",
            folder + "/root.xml",
            "a",
            "a/b.xml",
            "..",
            "/",
            "..\\w.xml",
            "n\0l",
            "x".repeat(300));
    names.forEach(name -> store.insert(name, "<a/>"));
    export(folder.resolve("deep/out"));
    assertThat(filesBelow(folder))
        .hasSameSizeAs(names)
        .allMatch(name -> name.startsWith("deep/out/"));
    assertThat(store.warnings()).contains("../up.xml");
  }

  @Test
  void writesThroughNoLink() throws IOException {
    Path precious = file("outside/a.xml", "precious");
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.createSymbolicLink(out.resolve("a.xml"), precious);
    Files.createSymbolicLink(out.resolve("sub"), precious.getParent());
    store.create();
    store.insert("a.xml", "<a/>");
    store.insert("sub/a.xml", "<a/>");
    assertRefused(() -> export(out), ErrorCode.NOT_ALLOWED, "link");
    assertThat(precious).hasContent("precious");
    assertThat(out.resolve("a.xml")).hasContent("<a/>");
  }
}
