package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.ErrorCode;

class PackagesTest extends StoreTestBase {
  private static byte[] holding(String text) throws IOException {
    return Packing.zip("mimetype", "a/b", "content.xml", "<a>" + text + "</a>", "empty.xml", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"docx", "xlsx", "pptx", "odt", "ods", "epub", "kmz"})
  void aGlobLoadsEachPackageUnderItsOwnName(String extension) throws IOException {
    file("a." + extension, holding("1"));
    file("b." + extension, holding("2"));
    file("~$a." + extension, "a lock file");
    store.load(folder + "/*." + extension);
    assertThat(store.names())
        .containsExactly("a." + extension + "/content.xml", "b." + extension + "/content.xml");
    assertThat(store.texts()).containsExactly("1", "2");
    assertThat(store.warnings()).isEmpty();
  }

  @Test
  void aPackageInAMatchingFolderIsNotItselfMatched() throws IOException {
    file("a.ODS", holding("1"));
    file("below/b.ods", holding("2"));
    store.load(folder + "/*");
    assertThat(store.texts()).containsExactly("1");
    assertThat(store.warnings()).contains("1 package", "below/b.ods");
    store.load(folder + "/**/*.ods");
    assertThat(store.texts()).containsExactly("1", "2");
  }

  @Test
  void aFolderLoadSaysOnceWhatItPassesOver() throws IOException {
    file("a.xml", "<a/>");
    file("b.docx", holding("1"));
    file("c.zip", Packing.zip("d.xlsx", holding("2")));
    file("e.7z", "7z");
    file("f.xml.lz4", "(");
    file("g.png", "no archive");
    assertThat(store.load(folder)).isEqualTo(1);
    assertThat(store.work.warnings()).hasSize(2);
    assertThat(store.work.warnings().get(0)).contains("2 packages", "b.docx", "glob");
    assertThat(store.work.warnings().get(1)).contains("2 archives", "e.7z");
  }

  @Test
  void refusalsNameTheKindOfFile() throws IOException {
    file("a.docx", "encrypted");
    file("b.rar", "Rar!");
    assertRefused(() -> store.load(folder), ErrorCode.FILE_NOT_FOUND, "a.docx", "glob", "b.rar");
    assertRefused(() -> store.load(folder + "/*.docx"), ErrorCode.INPUT_OUTPUT, "password");
    assertRefused(() -> store.load(folder + "/b.rar"), ErrorCode.INPUT_OUTPUT, "unpack it");
  }
}
