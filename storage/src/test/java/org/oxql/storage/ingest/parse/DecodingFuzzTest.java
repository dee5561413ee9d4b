package org.oxql.storage.ingest.parse;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.io.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.oxql.storage.Work;

/** The system properties oxql.fuzz.rounds and oxql.fuzz.seed make a longer or another run. */
class DecodingFuzzTest {
  private static final int ROUNDS = Integer.getInteger("oxql.fuzz.rounds", 3_000);
  private static final long SEED = Long.getLong("oxql.fuzz.seed", 1);
  private static final ImmutableList<String> CHARSETS =
      ImmutableList.of(
          "UTF-8",
          "UTF-16",
          "UTF-16LE",
          "UTF-16BE",
          "x-UTF-16LE-BOM",
          "UTF-32BE",
          "X-UTF-32LE-BOM",
          "windows-1252",
          "KOI8-R",
          "EUC-KR",
          "Shift_JIS",
          "GB18030",
          "Big5",
          "EUC-JP",
          "ISO-2022-JP");

  private static String document(Random random, Charset charset) {
    int[] usable =
        "ab é€я한表中🌱"
            .codePoints()
            .filter(
                point ->
                    Stream.of(charset, Charsets.superset(charset))
                        .allMatch(set -> set.newEncoder().canEncode(Character.toString(point))))
            .toArray();
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(300), 0, usable.length)
        .forEach(i -> text.appendCodePoint(usable[i]));
    String gap = " ".repeat(random.nextInt(20) == 0 ? 400 : random.nextInt(2));
    return gap
        + "<?xml version='1.0' "
        + gap
        + "encoding"
        + gap
        + "='"
        + charset.name()
        + "'?>"
        + "<!DOCTYPE a [<!ENTITY e 'x'><!ATTLIST a b ID #IMPLIED>]><a b='&e;'><![CDATA[]]>"
        + text
        + "</a>";
  }

  @Test
  void decodesEveryWellLabelledDocumentWhateverTheSizesOfTheReads() throws IOException {
    Random random = new Random(SEED);
    for (int round = 0; round < ROUNDS; round++) {
      Charset charset = Charset.forName(CHARSETS.get(random.nextInt(CHARSETS.size())));
      String text = document(random, charset);
      byte[] buffer = new byte[5_200 + random.nextInt(9)];
      StringBuilder decoded = new StringBuilder();
      try (Reader reader =
          new StrictReader(
              new ByteArrayInputStream(text.getBytes(charset)),
              null,
              buffer,
              (bytes, offset, length) -> {})) {
        char[] characters = new char[9];
        for (int count = 0; count >= 0; count = reader.read(characters, 0, 1 + random.nextInt(9))) {
          decoded.append(characters, 0, count);
        }
      }
      assertThat(decoded.toString()).as("seed %d, round %d", SEED, round).isEqualTo(text);
    }
  }

  @Test
  void damagedBytesEitherParseOrAreRefusedWithAPlace() throws IOException {
    Random random = new Random(SEED);
    DocumentParser parser = new DocumentParser();
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Charset charset = Charset.forName(CHARSETS.get(random.nextInt(CHARSETS.size())));
      byte[] bytes = document(random, charset).getBytes(charset);
      bytes =
          Arrays.copyOf(
              bytes, random.nextInt(5) == 0 ? 1 + random.nextInt(bytes.length) : bytes.length);
      for (int damage = random.nextInt(3); damage > 0; damage--) {
        bytes[random.nextInt(1 + random.nextInt(bytes.length))] = (byte) random.nextInt();
      }
      String replay = "seed " + SEED + ", round " + round;
      try {
        String text =
            parser.parseTree(ByteSource.wrap(bytes), ResourceFinder.NONE, new Work()).rawText();
        assertThat(text.contains("\uFFFD") && !Charsets.isWide(charset)).as(replay).isFalse();
      } catch (DocumentFault fault) {
        assertThat(fault.line()).as(replay).isPositive();
        refused++;
      }
      String raw = new String(bytes, StandardCharsets.ISO_8859_1);
      assertThat(copiedPieceByPiece(raw)).as(replay).isEqualTo(raw);
    }
    assertThat(refused).isBetween(ROUNDS / 4, ROUNDS * 3 / 4);
  }

  private static String copiedPieceByPiece(String text) throws IOException {
    MarkupScanner scanner = new MarkupScanner(new StringReader(text));
    StringWriter copy = new StringWriter();
    while (scanner.peek() != MarkupScanner.Piece.END) {
      scanner.copy(copy);
    }
    return copy.toString();
  }
}
