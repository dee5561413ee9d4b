package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.ingest.parse.Limits;
import org.oxql.storage.ingest.source.Compression;

class LimitsTest extends StoreTestBase {
  private static final String MEGABYTE = "x".repeat(1_000_000);

  @Test
  void loadsWhatStaysWithinTheLimits() throws IOException {
    file("deep.xml", "<a>".repeat(Limits.DEPTH) + "tip" + "</a>".repeat(Limits.DEPTH));
    file(
        "entities.xml",
        "<!DOCTYPE a [<!ENTITY o '&#246;'>]><a>" + "&o;".repeat(1_000_000) + "</a>");
    file("text.xml.gz", Packing.compress(Compression.GZIP, "<a>" + MEGABYTE.repeat(12) + "</a>"));
    store.load(folder);
    assertThat(store.texts().stream().map(String::length))
        .containsExactly(3, 1_000_000, 12_000_000);
  }

  @Test
  void refusesAnEntityThatRefersToItself() throws IOException {
    Path circle = file("a.xml", "<!DOCTYPE a [<!ENTITY x '&y;'><!ENTITY y '&x;'>]><a>&x;</a>");
    assertRefused(() -> store.load(circle), ErrorCode.MALFORMED_XML, "refers to itself");
  }

  @Test
  void namesEachLimitWithinASmallHeap() throws Exception {
    String output =
        ChildJvm.output(ChildJvm.start(List.of("-Xmx256m"), Excesses.class, folder.toString()));
    assertThat(output.lines()).hasSize(Excesses.ALL.size());
    List<String> refusals = output.lines().toList();
    for (int i = 0; i < refusals.size(); i++) {
      assertThat(refusals.get(i))
          .as("case %d", i)
          .contains("LIMIT_EXCEEDED", "a.xml", Excesses.ALL.get(i).word());
    }
  }

  /** Loads each excessive file, and prints the refusal. */
  static final class Excesses {
    /** A file of a head, many pieces and a tail, and a word of the message that must refuse it. */
    record Excess(String word, String head, int count, IntFunction<String> piece, String tail) {}

    static final ImmutableList<Excess> ALL =
        ImmutableList.of(
            new Excess("depth", "", 100_000, i -> "<a>", ""),
            new Excess("one value", "<a>", 32, i -> MEGABYTE, "</a>"),
            new Excess("one value", "<a><![CDATA[", 32, i -> MEGABYTE, "]]></a>"),
            new Excess("attribute values", "<a b='", 20, i -> MEGABYTE, "'/>"),
            new Excess("as UTF-8", "<a b='", 14, i -> "한".repeat(1_000_000), "'/>"),
            new Excess("comment", "<a><!--", 20, i -> MEGABYTE, "--></a>"),
            new Excess("length limit", "<", 2, i -> MEGABYTE, "/>"),
            new Excess("attributes", "<a", 500_000, i -> " b=''", "/>"),
            new Excess("paths", "<a>", 110_000, i -> "<b" + i + "/>", "</a>"),
            new Excess(
                "namespaces",
                "<a>",
                20_000,
                i -> "<b xmlns:p='" + "u".repeat(999) + i + "'/>",
                "</a>"),
            new Excess("prolog", "", 400_000, i -> "<!---->", "<a/>"),
            new Excess("prolog", "<!DOCTYPE a [<!ELEMENT a ", 400_000, i -> "(", "]><a/>"),
            new Excess(
                "entities", "<!DOCTYPE a [<!ENTITY e0 ''>", 9, Excesses::tenfold, "]><a>&e9;</a>"),
            new Excess(
                "entities",
                "<!DOCTYPE a [<!ENTITY e0 'ha'>",
                9,
                Excesses::tenfold,
                "]><a b='&e9;'/>"),
            new Excess(
                "defaults",
                "<!DOCTYPE a [<!ATTLIST b c CDATA '" + "x".repeat(9_999) + "'>]><a>",
                9_999,
                i -> "<b/>",
                "</a>"),
            new Excess(
                "nesting",
                "<!DOCTYPE a [",
                999,
                i -> "<!ENTITY e" + i + " '&e" + (i + 1) + ";'>",
                "]><a>&e0;</a>"),
            new Excess("Decompression", "<a>", 50, i -> "<b/>" + " ".repeat(1_000_000), "</a>"));

    private static String tenfold(int level) {
      return "<!ENTITY e" + (level + 1) + " '" + ("&e" + level + ";").repeat(10) + "'>";
    }

    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0], "a.xml");
      try (Store store = new Store()) {
        for (Excess excess : ALL) {
          write(excess, file);
          try {
            System.out.println("Loaded " + store.load(file));
          } catch (OxqlException e) {
            System.out.println(e.code() + " " + e.getMessage());
          }
        }
      }
    }

    private static void write(Excess excess, Path file) throws IOException {
      OutputStream plain = Files.newOutputStream(file);
      OutputStream bytes =
          excess.word.equals("Decompression") ? Compression.GZIP.compress(plain) : plain;
      try (Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8)) {
        out.write(excess.head);
        for (int i = 0; i < excess.count; i++) {
          out.write(excess.piece.apply(i));
        }
        out.write(excess.tail);
      }
    }
  }
}
