package org.oxql.storage.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.ingest.source.Compression;

/** No cut or damaged file loads in part without a word. */
class DamagedArchivesTest extends StoreTestBase {
  /** A member of a few bytes takes a header and one record. */
  private static final int MEMBER_BYTES = 1024;

  private static byte[] threeMembers() throws IOException {
    return Packing.tar("a.xml", "<r>a</r>", "b.xml", "<r>b</r>", "c.xml", "<r>c</r>");
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, 0, 1, 300, 511, 512, 515})
  void refusesATarThatIsCutAtOrNearAHeader(int offset) throws IOException {
    byte[] cut = Arrays.copyOf(threeMembers(), 2 * MEMBER_BYTES + offset);
    assertRefused(() -> store.load(file("x.tar", cut)), ErrorCode.INPUT_OUTPUT, "ends too early");
    assertRefused(
        () -> store.load(file("x.tgz", Packing.compress(Compression.GZIP, cut))),
        ErrorCode.INPUT_OUTPUT,
        "ends too early");
    assertThat(store.names()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"recover=true", "on_error=skip"})
  void keepsTheMembersBeforeACutOnRequest(String option) throws IOException {
    store.load(file("x.tar", Arrays.copyOf(threeMembers(), 2 * MEMBER_BYTES)), option.split("="));
    assertThat(store.texts()).containsExactly("a", "b");
    assertThat(store.warnings()).contains("x.tar");
  }

  @Test
  void refusesATarWithADamagedOrZeroedHeader() throws IOException {
    byte[] tar = threeMembers();
    tar[MEMBER_BYTES + 3] ^= 1;
    assertRefused(() -> store.load(file("x.tar", tar)), ErrorCode.INPUT_OUTPUT, "damaged");
    Arrays.fill(tar, MEMBER_BYTES, MEMBER_BYTES + 512, (byte) 0);
    assertRefused(() -> store.load(file("x.tar", tar)), ErrorCode.INPUT_OUTPUT, "damaged");
  }

  @Test
  void verifiesTheChecksumAfterTheEndOfATar() throws IOException {
    byte[] packed =
        Packing.compress(Compression.GZIP, Bytes.concat(threeMembers(), new byte[100_000]));
    packed[packed.length - 6] ^= 1;
    assertRefused(() -> store.load(file("x.tgz", packed)), ErrorCode.INPUT_OUTPUT, "x.tgz");
  }

  @Test
  void readsJoinedTarsAndIgnoresWhatElseFollowsTheEnd() throws IOException {
    byte[] signature = "signed ".repeat(200).getBytes(UTF_8);
    store.load(
        file("x.tar", Bytes.concat(threeMembers(), Packing.tar("d.xml", "<r>d</r>"), signature)));
    assertThat(store.texts()).containsExactly("a", "b", "c", "d");
  }

  @ParameterizedTest
  @EnumSource
  void acceptsZerosAfterCompressedDataButNothingElse(Compression kind) throws IOException {
    byte[] padded =
        Bytes.concat(
            Packing.compress(kind, "<r>one "),
            new byte[3],
            Packing.compress(kind, "two</r>"),
            new byte[40_001]);
    store.load(file("a.xml", padded));
    assertThat(store.texts()).containsExactly("one two");
    assertRefused(
        () -> store.load(file("b.xml", Bytes.concat(padded, new byte[] {7}))),
        ErrorCode.INPUT_OUTPUT,
        "other bytes follow");
  }

  @ParameterizedTest
  @EnumSource
  void refusesCompressedDataWhereverItIsCut(Compression kind) throws IOException {
    byte[] packed = Packing.compress(kind, "<r>whole</r>");
    for (int length = 6; length < packed.length; length++) {
      byte[] cut = Arrays.copyOf(packed, length);
      assertRefused(() -> store.load(file("a.xml", cut)), ErrorCode.INPUT_OUTPUT, "a.xml");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20_000})
  void recoversEveryCompleteRecordOfACutGzip(int records) throws IOException {
    String complete =
        IntStream.range(0, records)
            .mapToObj(number -> "<r>" + number + "</r>")
            .collect(Collectors.joining("", "<list>", ""));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] cut;
    try (GZIPOutputStream out = new GZIPOutputStream(packed, true)) {
      out.write((complete + "<r>cu").getBytes(UTF_8));
      out.flush();
      cut = packed.toByteArray();
    }
    file("a.xml.gz", cut);
    assertRefused(() -> store.load(folder), ErrorCode.INPUT_OUTPUT, "ends too early");
    assertThat(store.load(folder, "recover", "true")).isEqualTo(1);
    assertThat(store.xml()).containsExactly(complete + "</list>");
    assertThat(store.warnings()).contains("cut short", "a.xml.gz");
    assertThat(store.load(folder, "recover", "true")).isZero();
  }
}
