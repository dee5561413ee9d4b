package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.schema.CollectionSchema;

/** The rules of XML Schema that Xerces does not apply well by itself. */
class XsdRulesTest extends StoreTestBase {
  private static final long SEED = 15;

  private String schema(String declarations) throws IOException {
    return file(
            "s.xsd",
            "<x:schema xmlns:x='http://www.w3.org/2001/XMLSchema'>" + declarations + "</x:schema>")
        .toString();
  }

  private static String root(String content) {
    return "<x:element name='r'><x:complexType>" + content + "</x:complexType></x:element>";
  }

  private void assertInvalid(String xml, String... words) {
    assertRefused(() -> store.insert("bad", xml), ErrorCode.INVALID_XML, words);
  }

  @Test
  void countsALargeGroupExactly() throws IOException {
    String group =
        "<x:sequence minOccurs='2' maxOccurs='9999'><x:element name='a' type='x:int'/>"
            + "<x:any namespace='u' processContents='skip' minOccurs='0'/></x:sequence>";
    String inner = "<x:element name='s'><x:complexType>" + group + "</x:complexType></x:element>";
    store.create("schema", schema(root("<x:sequence>" + inner + "</x:sequence>")));
    store.insert("most", "<r><s>" + "<a>1</a><b xmlns='u'/>".repeat(9_999) + "</s></r>");
    assertInvalid("<r><s>" + "<a>1</a>".repeat(10_000) + "</s></r>", "cvc-complex-type.2.4");
    assertInvalid("<r><s><a>1</a></s></r>", "not complete", "a");
    assertInvalid("<r><s><a>1</a><a>x</a></s></r>", "integer");
    assertThat(store.names()).containsExactly("most");
  }

  @Test
  void countsNestedRepetitions() throws IOException {
    store.create(
        "schema",
        schema(
            root(
                "<x:choice minOccurs='5000' maxOccurs='999999999'><x:sequence maxOccurs='9999'>"
                    + "<x:element name='a' maxOccurs='9999'/></x:sequence></x:choice>")));
    store.insert("enough", "<r>" + "<a/>".repeat(30_000) + "</r>");
    assertInvalid("<r>" + "<a/>".repeat(4_999) + "</r>", "not complete");
  }

  /**
   * A content model with a letter for each leaf, and the regular expression that means the same.
   */
  private static final class RandomModel {
    private final StringBuilder xsd = new StringBuilder();
    private final StringBuilder regex = new StringBuilder();
    private final Random random;
    private char next = 'a';

    RandomModel(Random random) {
      this.random = random;
      particle(0);
    }

    private void particle(int depth) {
      int min = random.nextInt(3);
      int max = random.nextInt(6) == 0 ? -1 : Math.max(1, min + random.nextInt(3));
      String counts = " minOccurs='" + min + "' maxOccurs='" + (max < 0 ? "unbounded" : max) + "'";
      if (depth == 3 || next > 'c' || (depth > 0 && random.nextBoolean())) {
        xsd.append("<x:element name='").append(next).append("'").append(counts).append("/>");
        regex.append(next++);
      } else {
        group(depth, counts);
      }
      regex.append('{').append(min).append(',').append(max < 0 ? "" : max).append('}');
    }

    private void group(int depth, String counts) {
      String kind = random.nextBoolean() ? "sequence" : "choice";
      xsd.append("<x:").append(kind).append(counts).append('>');
      regex.append('(');
      particle(depth + 1);
      if (random.nextBoolean()) {
        regex.append(kind.equals("choice") ? "|" : "");
        particle(depth + 1);
      }
      xsd.append("</x:").append(kind).append('>');
      regex.append(')');
    }
  }

  @Test
  void acceptsWhatTheSameRegularExpressionDoes() throws IOException {
    Random random = new Random(SEED);
    int accepted = 0;
    for (int round = 0; round < 200; round++) {
      RandomModel model = new RandomModel(random);
      CollectionSchema schema =
          CollectionSchema.of(
              CollectionSchema.read(schema(root(model.xsd.toString())), path -> {}, new Work()));
      Pattern expected = Pattern.compile(model.regex.toString());
      for (int attempt = 0; attempt < 40; attempt++) {
        StringBuilder children = new StringBuilder();
        for (int run = random.nextInt(4); run > 0; run--) {
          String letter = Character.toString(random.nextInt('a', model.next));
          children.append(letter.repeat(1 + random.nextInt(3)));
        }
        boolean valid = isValid(schema, children.toString());
        assertThat(valid)
            .as("seed %d: %s on %s", SEED, model.regex, children)
            .isEqualTo(expected.matcher(children).matches());
        accepted += valid ? 1 : 0;
      }
    }
    assertThat(accepted).isBetween(2_000, 6_000);
  }

  private static boolean isValid(CollectionSchema schema, String children) {
    try {
      XmlValues.parse("<r>" + children.replaceAll("[a-z]", "<$0/>") + "</r>")
          .emit(schema.validator(new Dtd()));
      return true;
    } catch (DocumentFault invalid) {
      assertThat(invalid.code()).isEqualTo(ErrorCode.INVALID_XML);
      return false;
    }
  }

  @Test
  void countsLengthsInCharacters() throws IOException {
    store.create(
        "schema",
        schema(
            "<x:element name='r'><x:simpleType><x:restriction base='x:token'>"
                + "<x:length value='2'/></x:restriction></x:simpleType></x:element>"));
    store.insert("two", "<r>😀𠮷</r>");
    assertInvalid("<r>😀</r>", "length = '1'");
  }

  @Test
  void knowsTheUnparsedEntitiesOfADocument() throws IOException {
    store.create("schema", schema(root("<x:attribute name='a' type='x:ENTITIES'/>")));
    String doctype =
        "<!DOCTYPE r [<!NOTATION n SYSTEM 'n'><!ENTITY pic SYSTEM 'p.png' NDATA n>"
            + "<!ENTITY parsed 'x'>]>";
    store.insert("good", doctype + "<r a='pic pic'/>");
    assertInvalid(doctype + "<r a='parsed'/>", "parsed");
    assertInvalid("<r a='pic'/>", "pic");
  }

  @Test
  void validatesNamesOfTheFifthEdition() throws IOException {
    store.create(
        "schema",
        schema(
            """
            <x:element name='listă'>
              <x:complexType>
                <x:sequence><x:element ref='𠮷' maxOccurs='unbounded'/></x:sequence>
              </x:complexType>
              <x:unique name='ስም'><x:selector xpath='𠮷'/><x:field xpath='@preț'/></x:unique>
            </x:element>
            <x:element name='𠮷'>
              <x:complexType><x:attribute name='preț' type='x:NCName'/></x:complexType>
            </x:element>
            """));
    store.insert("good", "<listă><𠮷 preț='ț'/><𠮷 preț='ș'/></listă>");
    assertInvalid("<listă><𠮷 preț='ț'/><𠮷 preț='ț'/></listă>", "Duplicate");
    assertInvalid("<listă><𠮷 preț='×'/></listă>", "NCName");
  }
}
