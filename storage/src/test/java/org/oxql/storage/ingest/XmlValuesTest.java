package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterators;
import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.Dom;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** Values in memory: parsing, navigating, serialising and DOM. */
class XmlValuesTest {
  private static final String RICH =
      "<!--c--><a xmlns=\"urn:a\" xmlns:p=\"urn:p\"><p:b n=\"&#9;&#10;&#13;&quot;&lt;\">1&#13;]]&gt;<e/><?pi d?></p:b>2</a>";

  @Test
  void serialisesWhatItParsed() {
    assertThat(
            XmlSerializer.toString(
                XmlValues.parse("\uFEFF <?xml version='1.0' encoding='UTF-16'?>" + RICH)))
        .isEqualTo(RICH);
    assertThat(XmlSerializer.toString(XmlValues.parseContent("<?xml version='1.0'?>t<a/> <b/>")))
        .isEqualTo("t<a/> <b/>");
    assertThat(XmlValues.parseContent("").children().hasNext()).isFalse();
  }

  @Test
  void anElementCarriesTheDeclarationsAboveIt() {
    XmlNode inner =
        XmlValues.parse(RICH).descendantElements(name -> name.local().equals("e")).next();
    assertThat(XmlSerializer.toString(inner)).isEqualTo("<e xmlns=\"urn:a\" xmlns:p=\"urn:p\"/>");
    assertThat(TreeBuilder.copyOf(inner).name().namespace()).isEqualTo("urn:a");
  }

  @Test
  void findsTheChildrenAfterAPosition() {
    XmlNode root = XmlValues.parse("<a n='1'><b><c/></b>t<d/></a>").children().next();
    XmlNode first = root.children().next();
    assertThat(Iterators.size(root.childrenAfter(root.attributes().get(0).position())))
        .isEqualTo(3);
    assertThat(root.childrenAfter(first.end()).next().rawText()).isEqualTo("t");
    assertThat(root.childrenAfter(root.end()).hasNext()).isFalse();
  }

  @Test
  void convertsToAndFromDomsWithAndWithoutNamespaceSupport() throws Exception {
    assertThat(XmlSerializer.toString(Dom.fromDom(Dom.toDom(XmlValues.parse(RICH)))))
        .isEqualTo(RICH);
    for (boolean aware : List.of(true, false)) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setNamespaceAware(aware);
      Document dom = factory.newDocumentBuilder().parse(new InputSource(new StringReader(RICH)));
      assertThat(XmlSerializer.toString(Dom.fromDom(dom))).isEqualTo(RICH);
      assertThat(
              Dom.fromDom(dom.getElementsByTagName("e").item(0))
                  .children()
                  .next()
                  .name()
                  .namespace())
          .isEqualTo("urn:a");
    }
  }

  @Test
  void refusesMalformedTextWithItsPlace() {
    assertThatThrownBy(() -> XmlValues.parse("<a>\n<b></a>")).hasMessageContaining("line 2");
    assertThatThrownBy(() -> XmlValues.parseContent("ab & c"))
        .hasMessageContaining("line 1, column 5");
    assertThatThrownBy(() -> XmlValues.parseContent("</fragment><fragment>"))
        .isInstanceOf(OxqlException.class);
  }
}
