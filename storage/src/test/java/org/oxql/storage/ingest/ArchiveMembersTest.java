package org.oxql.storage.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.ingest.source.Compression;

/** Hard links, Zstandard, and names in the code pages of old systems. */
class ArchiveMembersTest extends StoreTestBase {
  private static final String TEXT = "ab".repeat(40);
  private static final String XML = "<r>" + TEXT + "</r>";

  private static byte[] link(String name, String target) {
    TarArchiveEntry entry = new TarArchiveEntry(name, TarConstants.LF_LINK);
    entry.setLinkName(target);
    byte[] header = new byte[512];
    entry.writeEntryHeader(header);
    return header;
  }

  /** The records of one small member, without the end of the archive. */
  private static byte[] member(String name, Object content) throws IOException {
    return Arrays.copyOf(Packing.tar(name, content), 1024);
  }

  @Test
  void loadsAHardLinkAsTheFileThatItIs() throws IOException {
    byte[] tar =
        Bytes.concat(
            member("./one.dtd", "<!ENTITY e 'a'>"),
            link("two.dtd", "./one.dtd"),
            member("a.xml", "<!DOCTYPE r SYSTEM 'two.dtd'><r>&e;</r>"),
            member("z.xml.gz", Packing.compress(Compression.GZIP, "<r>z</r>")),
            link("b.xml", "a.xml"),
            link("a.xml", "a.xml"),
            link("y.xml.gz", "z.xml.gz"),
            new byte[1024]);
    store.load(file("x.tgz", Packing.compress(Compression.GZIP, tar)));
    assertThat(store.names())
        .containsExactly("x.tgz/a.xml", "x.tgz/z.xml.gz", "x.tgz/b.xml", "x.tgz/y.xml.gz");
    assertThat(store.texts()).containsExactly("a", "z", "a", "z");
  }

  @Test
  void followsNoHardLinkOutOfItsArchive() throws IOException {
    String outside = file("outside.xml", "<r/>").toString();
    byte[] tar = Bytes.concat(link("a.xml", outside), new byte[1024]);
    assertRefused(
        () -> store.load(file("x.tar", tar)), ErrorCode.INPUT_OUTPUT, "a.xml", "archive lacks");
  }

  /** What zstd, zstd --ultra -22 in a pipe, and pzstd write. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "28b52ffd24577d0000483c723e61623c2f723e01001beab4a9f44d03",
        "28b52ffd04887d0000483c723e61623c2f723e01001beab4a9f44d03",
        "502a4d18040000001c00000028b52ffd04587d0000483c723e61623c2f723e01001beab4a9f44d03"
      })
  void readsWhatTheZstandardCommandsWrite(String bytes) throws IOException {
    file("a.xml.zst", HexFormat.of().parseHex(bytes));
    store.load(folder);
    assertThat(store.xml()).containsExactly(XML);
  }

  @Test
  void reportsAnyFlippedBitOfZstandardOrReadsTheSame() throws IOException {
    byte[] packed = Packing.compress(Compression.ZSTD, XML);
    for (int bit = 0; bit < packed.length * 8; bit++) {
      byte[] damaged = packed.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      file(bit + ".xml.zst", damaged);
    }
    store.load(folder, "on_error", "skip");
    assertThat(store.texts()).hasSizeLessThan(packed.length).allMatch(TEXT::equals);
  }

  @Test
  void readsZstandardAroundATarAndInsideAZip() throws IOException {
    byte[] tar = Packing.compress(Compression.ZSTD, Packing.tar("a.xml", XML));
    file("x.tar.zst", tar);
    file("y.tzst", tar);
    byte[] packed = Packing.compress(Compression.ZSTD, XML);
    CRC32 checksum = new CRC32();
    checksum.update(XML.getBytes(UTF_8));
    ZipArchiveEntry entry = new ZipArchiveEntry("a.xml");
    entry.setMethod(93);
    entry.setSize(XML.length());
    entry.setCompressedSize(packed.length);
    entry.setCrc(checksum.getValue());
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(folder.resolve("z.zip"))) {
      zip.addRawArchiveEntry(entry, new ByteArrayInputStream(packed));
    }
    store.load(folder);
    assertThat(store.names()).containsExactly("x.tar.zst/a.xml", "y.tzst/a.xml", "z.zip/a.xml");
    assertThat(store.texts()).containsOnly(TEXT);
  }

  @ParameterizedTest
  @CsvSource({
    "売上/表.xml, Shift_JIS,",
    "日本語.xml, Shift_JIS,",
    "データ.xml, Shift_JIS,",
    "東京.xml, Shift_JIS, UTF-8",
    "ﾃﾞｰﾀ.xml, Shift_JIS, Shift_JIS",
    "Köln/Müller.xml, IBM437,",
    "Größe.xml, IBM437,",
    "résumé.xml, IBM437, windows-1252",
    "자료.xml, EUC-KR, EUC-KR",
    "数据.xml, GBK, GBK",
    "отчёт.xml, IBM866, IBM866",
    "日本語.xml, UTF-8, Shift_JIS"
  })
  void decodesTheNamesInAZip(String name, String writtenIn, String option) throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip, Charset.forName(writtenIn))) {
      out.putNextEntry(new ZipEntry(name));
      out.write(XML.getBytes(UTF_8));
    }
    file("x.zip", zip.toByteArray());
    store.load(folder, option == null ? new String[0] : new String[] {"encoding", option});
    assertThat(store.names()).containsExactly("x.zip/" + name);
  }
}
