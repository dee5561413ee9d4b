package org.oxql.storage.column;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.oxql.storage.index.Slice;
import org.oxql.storage.store.ByteWriter;

/** Packing, unpacking and searching, on texts whose characters each stand for one byte. */
class SymbolsTest {
  private static final List<String> ALPHABETS =
      List.of("a", "ab", "\0\1\u00ff", "abcdefgh \u00fe\u00ff", "0123456789-");

  private final SymbolEncoder encoder = new SymbolEncoder();

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  @Test
  void codesAreAsDocumented() {
    SymbolTable table = SymbolTable.DECODER.decode().apply(new byte[] {2, '2', '0', 1, '1'});
    assertThat(pack(table, "2019")).containsExactly(0x00, 0x01, 0xFF, 0x39);
  }

  @Test
  void trainingFindsWhatRepeats() {
    List<String> texts = IntStream.range(0, 300).mapToObj(n -> "journals/corr/" + n).toList();
    assertThat(pack(train(texts), "journals/corr/7")).hasSizeLessThan(6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anyTextComesBackThroughTheStoredTable(int seed) {
    Random random = new Random(seed);
    SymbolTable table = train(texts(random, seed));
    SymbolTable stored = SymbolTable.DECODER.decode().apply(table.toBytes());
    Slice view = new Slice();
    for (String text : texts(random, seed)) {
      byte[] codes = pack(table, text);
      stored.unpack(codes, 0, codes.length, view);
      assertThat(new String(view.bytes(), view.start(), view.end() - view.start(), ISO_8859_1))
          .isEqualTo(text);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void searchingTheCodesAgreesWithSearchingTheText(int seed) {
    Random random = new Random(seed);
    List<SymbolTable> tables = List.of(train(texts(random, seed)), train(texts(random, seed + 1)));
    List<String> texts = texts(random, seed);
    for (String source : texts.stream().filter(text -> !text.isEmpty()).limit(30).toList()) {
      int start = random.nextInt(source.length());
      int longest = Math.min(source.length() - start, random.nextBoolean() ? 6 : 70);
      String part = source.substring(start, start + 1 + random.nextInt(longest));
      PackedSearch search = new PackedSearch(part.getBytes(ISO_8859_1));
      for (String text : texts) {
        SymbolTable table = tables.get(random.nextInt(2));
        byte[] codes = pack(table, text);
        assertThat(search.isIn(table, codes, 0, codes.length))
            .as("%s in %s", part, text)
            .isEqualTo(text.contains(part.substring(0, Math.min(part.length(), 48))));
      }
    }
  }

  private static List<String> texts(Random random, int seed) {
    String alphabet = ALPHABETS.get(seed % ALPHABETS.size());
    return Stream.generate(() -> text(random, alphabet)).limit(100).toList();
  }

  private static String text(Random random, String alphabet) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(random.nextBoolean() ? 9 : 120); left > 0; left--) {
      text.append(
          random.nextInt(60) == 0
              ? (char) random.nextInt(256)
              : alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }

  private SymbolTable train(List<String> texts) {
    int[] ends = new int[texts.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = (i == 0 ? 0 : ends[i - 1]) + texts.get(i).length();
    }
    return SymbolTrainer.train(padded(String.join("", texts)), ends, encoder);
  }

  private byte[] pack(SymbolTable table, String text) {
    ByteWriter codes = new ByteWriter();
    encoder.use(table);
    encoder.pack(padded(text), 0, text.length(), codes);
    return codes.toArray();
  }

  /** With letters that a symbol could run on into. */
  private static byte[] padded(String text) {
    return (text + "aaaaaaa").getBytes(ISO_8859_1);
  }
}
