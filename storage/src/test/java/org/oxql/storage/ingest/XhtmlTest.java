package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.storage.ErrorCode;

class XhtmlTest extends StoreTestBase {
  private static final String BODY = "<html title='&eacute;'>a&nbsp;&euro;&InvisibleTimes;</html>";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PUBLIC '-//W3C//DTD XHTML 1.0 Strict//EN' 'DTD/strict.dtd'",
        "PUBLIC '-//W3C//DTD XHTML 1.0 Transitional//EN' ''",
        "PUBLIC '-//W3C//DTD XHTML 1.0 Frameset//EN' 'a.dtd' [<!ENTITY own 'x'>]",
        "PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'a.dtd'",
        "PUBLIC '-//W3C//DTD XHTML Basic 1.1//EN' 'a.dtd'",
        "PUBLIC '-//W3C//DTD XHTML 1.1 plus MathML 2.0 plus SVG 1.1//EN' 'a.dtd'",
        "SYSTEM 'TR/xhtml1/DTD/xhtml1-transitional.dtd'",
        "SYSTEM 'xhtml11.dtd'",
        "SYSTEM 'xhtml-basic10.dtd'",
        "SYSTEM 'xhtml-math11-f.dtd'"
      })
  void entitiesAreKnownWithoutTheDtd(String identifiers) throws IOException {
    String page = "<!DOCTYPE html " + identifiers + ">" + BODY;
    file("a.xhtml", page);
    file("b.xhtml", page);
    store.load(folder);
    store.insert("c.xhtml", page);
    assertThat(store.texts()).hasSize(3).containsOnly("a\u00A0€\u2062");
    assertThat(store.xml()).allMatch(xml -> xml.contains("title=\"é\""));
    assertThat(XmlValues.parse(page).rawText()).isEqualTo("a\u00A0€\u2062");
  }

  @Test
  void ownDeclarationsWinAndOtherDtdsKnowNoSuchNames() {
    store.create();
    store.insert("a", "<!DOCTYPE p SYSTEM 'xhtml11.dtd' [<!ENTITY nbsp '_'>]><p>&nbsp;</p>");
    assertThat(store.texts()).containsExactly("_");
    assertRefused(
        () -> store.insert("b", "<!DOCTYPE p SYSTEM 'other.dtd'><p>&nbsp;</p>"),
        ErrorCode.MALFORMED_XML,
        "&nbsp; is not declared");
    assertRefused(
        () -> store.insert("c", "<!DOCTYPE p SYSTEM 'xhtml11.dtd'><p>&unheard;</p>"),
        ErrorCode.MALFORMED_XML,
        "&unheard; is not declared");
  }
}
