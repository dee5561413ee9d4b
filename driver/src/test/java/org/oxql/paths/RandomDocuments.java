package org.oxql.paths;

import java.util.Map;

/**
 * Makes documents from so few names and values that random queries find something. Every element
 * has its own number in {@code n}, and attributes stand in the alphabetical order that DOM gives.
 */
final class RandomDocuments extends Choices {
  static final Map<String, String> NAMESPACES = Map.of("p", "urn:p", "d", "urn:d");
  static final String LONG_VALUE = "long value ".repeat(40).trim();
  private static final int LARGE = 1_000;
  private static final String[] VALUES = {
    "1",
    "2",
    "7",
    "07",
    "10",
    "-3.5",
    "2.50",
    "1e1",
    " 7 ",
    "0",
    "true",
    "red",
    "Red",
    "red wine",
    "red  wine",
    " dry red\n",
    "wine, red",
    "café",
    "CAFE",
    "x-ray",
    "개인정보",
    "정보 검색",
    "SQL문은",
    "検索",
    "2020-01-02",
    "2020/01/02",
    "2021-06-30T12:00+02:00",
    " ",
    "",
    LONG_VALUE,
    LONG_VALUE + " red"
  };

  private int elements;
  private int budget;
  private int deepest;

  RandomDocuments(long seed) {
    super(seed);
  }

  /** One of the values that documents hold; it needs no escaping in XML or in a query. */
  static String value(Choices choices) {
    return choices.oneOf(VALUES);
  }

  /** A document of about so many elements, perhaps with other nodes around its root. */
  String next(int size) {
    return sometimes(4, () -> "<!--red-->") + root(size) + sometimes(6, () -> "<?t 7?>");
  }

  /** A root element alone. The JDK's preceding axis overlooks what stands beside one. */
  String root(int size) {
    budget = size;
    elements = 0;
    // A large document stays shallow, so that few paths fill many blocks each.
    deepest = size < LARGE ? 4 : 2;
    String root = oneOf("r", "r", "r", "a");
    StringBuilder xml = new StringBuilder();
    xml.append('<').append(root).append(" n='0' xmlns:p='urn:p' xmlns:q='urn:p'>");
    while (budget > 0) {
      content(xml, 1);
    }
    return xml + "</" + root + ">";
  }

  private void content(StringBuilder xml, int depth) {
    switch (random.nextInt(16)) {
      case 0, 1 -> xml.append(value(this));
      case 2 -> xml.append(oneOf("<!--7-->", "<?t red?>", "<![CDATA[wine]]>", "\n  "));
      default -> element(xml, depth);
    }
  }

  private void element(StringBuilder xml, int depth) {
    budget--;
    String name = oneOf("a", "a", "a", "b", "b", "b", "c", "c", "p:a", "q:a");
    xml.append('<').append(name);
    xml.append(sometimes(8, () -> " id='" + oneOf("red", "7", "wine") + "'"));
    xml.append(sometimes(2, () -> " k='" + value(this) + "'"));
    xml.append(" n='").append(++elements).append('\'');
    xml.append(sometimes(6, () -> " p:k='" + value(this) + "'"));
    xml.append(
        sometimes(20, () -> " xml:space='" + oneOf("preserve", "preserve", "default") + "'"));
    xml.append(sometimes(25, () -> " xmlns='" + oneOf("urn:d", "urn:d", "") + "'")).append('>');
    if (depth >= deepest || random.nextInt(5) < depth + 1) {
      xml.append(value(this));
    } else {
      for (int children = random.nextInt(6); children > 0; children--) {
        content(xml, depth + 1);
      }
    }
    xml.append("</").append(name).append('>');
  }
}
