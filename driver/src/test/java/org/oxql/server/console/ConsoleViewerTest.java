package org.oxql.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ObjectArrays;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Documents are shown in bounded parts that add up to the whole, with versions and files. */
class ConsoleViewerTest extends ServedTestCase {
  private static final Set<String> GAPS = Set.of("folded", "earlier", "later", "rest");

  private final Set<String> filled = new HashSet<>();

  private static Object[] ofDocument(Object... fields) {
    return ObjectArrays.concat(
        new Object[] {"collection", "d", "id", 1, "version", 1}, fields, Object.class);
  }

  private JsonNode lines(Object... fields) throws Exception {
    return served.call("lines", ofDocument(fields));
  }

  private static List<String> shown(JsonNode answer) {
    List<String> lines = new ArrayList<>();
    for (JsonNode line : answer.get("lines")) {
      String kind = line.get("kind").textValue();
      String text = GAPS.contains(kind) ? "(" + kind + ")" : Served.text(line.get("tokens"));
      lines.add(" ".repeat(line.get("depth").intValue()) + text);
    }
    return lines;
  }

  /** The text of the lines, with every gap filled. */
  private String whole(JsonNode answer) throws Exception {
    StringBuilder text = new StringBuilder();
    for (JsonNode line : answer.get("lines")) {
      JsonNode kind = line.get("kind");
      filled.add(kind.textValue());
      text.append(
          GAPS.contains(kind.textValue())
              ? whole(lines("gap", kind, "node", line.get("node"), "offset", line.get("offset")))
              : Served.text(line.get("tokens")));
    }
    return text.toString();
  }

  @Test
  void aLargeDocumentOpensAtTheHit() throws Exception {
    String filler = "\n<e>x</e>".repeat(20_000);
    database.put("d", "a", "<d>" + filler + "\n<e k='v'>a <b>needle</b></e>" + filler + "</d>");
    JsonNode answer = lines("location", "/d[1]/e[20001]", "words", "needle");
    assertThat(shown(answer))
        .hasSizeLessThan(20)
        .startsWith("<d>", " (earlier)", " <e>x</e>")
        .contains(" <e k=\"v\">a <b>[needle]</b></e>")
        .endsWith(" <e>x</e>", " (later)", "</d>");
    assertThat(lines("node", answer.get("hit"), "words", "needle")).isEqualTo(answer);
    assertThat(shown(lines())).hasSizeLessThan(310).endsWith(" (later)", "</d>");
  }

  @Test
  void fillingEveryGapGivesTheDocumentFromAnyHit() throws Exception {
    for (int seed = 1; seed <= 3; seed++) {
      Random random = new Random(seed);
      String xml = "<!--top--><d>" + randomContent(random, 2) + "<z/></d><?the end?>";
      database.update("DROP COLLECTION IF EXISTS d");
      database.put("d", "a", xml.replace("<s>", "\n <s>"));
      List<String> locations = database.rows("SELECT location FROM TABLE(XQL('d', '//*'))");
      for (String location : List.of("/", locations.get(random.nextInt(locations.size())))) {
        assertThat(whole(lines("location", location)).replace("\n ", ""))
            .as("seed %d at %s", seed, location)
            .isEqualTo(xml);
      }
    }
    assertThat(filled).containsAll(GAPS);
  }

  private static String randomContent(Random random, int depth) {
    StringBuilder xml = new StringBuilder("<first/>");
    for (int i = random.nextInt(depth == 2 ? 10 : 25) + 3 * depth; i > 0; i--) {
      xml.append(
          switch (random.nextInt(depth == 0 ? 4 : 7)) {
            case 0 -> "<e n=\"" + i + "\"/>";
            case 1 -> "<!--" + i + "-->";
            case 2 -> "<p>a" + "😀".repeat(random.nextInt(40) == 0 ? 4500 : i) + "<b>c</b></p>";
            case 3 -> "<t xmlns:q=\"urn:q\">" + i + "</t>";
            default -> "<s>" + randomContent(random, depth - 1) + "</s>";
          });
    }
    return xml.toString();
  }

  @Test
  void theDeepestNestingOpens() throws Exception {
    database.put("d", "a", "<d>".repeat(1000) + "x" + "</d>".repeat(1000));
    assertThat(shown(lines("location", "/d[1]".repeat(1000)))).hasSize(1999);
  }

  @Test
  void placesThatDoNotExistAreErrors() throws Exception {
    database.put("d", "a", "<d a='1'><e/></d>");
    assertThat(served.failure("lines", ofDocument("location", "/d[1]/e[2]")))
        .contains("no element");
    for (long node : new long[] {2, 99, Long.MAX_VALUE}) {
      assertThat(served.failure("lines", ofDocument("node", node))).contains("no node");
    }
    assertThat(served.failure("lines", ofDocument("version", 2))).contains("no version 2");
    assertThat(served.failure("document", ofDocument("id", 5))).contains("no document 5");
  }

  @Test
  void versionsAreListedShownAndCompared() throws Exception {
    String same = "<e>same</e>".repeat(10);
    String first = "<d>" + same + "<price>1</price></d>";
    database.put("d", "a", first);
    database.update("SET COMMENT 'dearer'");
    database.update(
        "UPDATE d_Document SET this = ?", "<d>\n " + same + "\n <price>2</price>\n</d>");
    database.update("DELETE FROM d_Document");
    JsonNode versions = served.call("document", ofDocument()).at("/versions/items");
    assertThat(versions.findValuesAsText("removed")).containsExactly("true", "false", "false");
    assertThat(versions.at("/1/comment").textValue()).isEqualTo("dearer");
    assertThat(whole(lines())).isEqualTo(first);
    assertThat(Served.send(served.signed("original", ofDocument())).body()).isEqualTo(first);
    assertThat(served.failure("original", ofDocument("version", 3))).contains("no version 3");

    JsonNode difference = served.call("difference", ofDocument("from", 1, "to", 2));
    assertThat(difference.findValuesAsText("kind"))
        .containsExactly("skipped", "same", "same", "same", "removed", "added", "same");
    assertThat(difference.findValuesAsText("text"))
        .startsWith("8 unchanged lines")
        .endsWith("  <price>1</price>", "  <price>2</price>", "</d>");
    assertThat(served.call("difference", ofDocument("from", 2, "to", 2)).get("items")).isEmpty();
  }

  @Test
  void versionsTooFarApartOrTooLargeAreRefused() throws Exception {
    database.put("d", "a", "<d>" + "<a/>".repeat(3000) + "</d>");
    database.update("UPDATE d_Document SET this = ?", "<d>" + "<b/>".repeat(3000) + "</d>");
    database.update("UPDATE d_Document SET this = ?", "<d>" + "<b/>".repeat(210_000) + "</d>");
    assertThat(served.failure("difference", ofDocument("from", 1, "to", 2)))
        .contains("5,000 lines");
    assertThat(served.failure("difference", ofDocument("from", 2, "to", 3))).contains("200,000");
  }

  @Test
  void documentsAreFilteredByAPartOfTheirName() throws Exception {
    database.put("d", "100%.xml", "<d/>").put("d", "1000.XML", "<d/>");
    assertThat(served.call("documents", ofDocument("name", "0%")).findValuesAsText("name"))
        .containsExactly("100%.xml");
    assertThat(served.call("documents", ofDocument("name", ".Xml")).get("items")).hasSize(2);
  }

  @Test
  void aStoredSvgIsOnlyEverADownload(@TempDir Path folder) throws Exception {
    String svg = "<svg xmlns='http://www.w3.org/2000/svg'><script>alert(1)</script></svg>";
    Files.writeString(folder.resolve("p.svg"), svg);
    database.load(Files.writeString(folder.resolve("a.xml"), "<d src='p.svg'/>"));
    assertThat(served.call("document", ofDocument()).findValuesAsText("mediaType"))
        .containsExactly("image/svg+xml");
    HttpResponse<String> sent = Served.send(served.signed("resource", ofDocument("name", "p.svg")));
    assertThat(sent.body()).isEqualTo(svg);
    assertThat(sent.headers().firstValue("Content-Type")).contains("application/octet-stream");
    assertThat(sent.headers().firstValue("Content-Disposition")).contains("attachment");
    assertThat(sent.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("sandbox");
  }
}
