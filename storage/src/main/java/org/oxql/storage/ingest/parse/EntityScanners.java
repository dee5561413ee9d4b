package org.oxql.storage.ingest.parse;

import java.io.IOException;
import org.apache.xerces.impl.XML11EntityScanner;
import org.apache.xerces.impl.XMLEntityScanner;
import org.apache.xerces.util.XMLStringBuffer;
import org.apache.xerces.xni.QName;
import org.apache.xerces.xni.XMLString;

/**
 * Xerces' tokenisers for XML 1.0 and 1.1, with two changes. They count the names in a tag as they
 * come. And in a DTD they read literals across characters beyond U+FFFF, which Xerces would
 * otherwise drop from entity values.
 */
final class EntityScanners {
  private interface Literals {
    int scan(int quote, XMLString content) throws IOException;
  }

  private EntityScanners() {}

  static XMLEntityScanner forXml10(EntityManager entities) {
    return new XMLEntityScanner() {
      @Override
      public boolean scanQName(QName name) throws IOException {
        entities.state().allowance.nameInTag();
        return super.scanQName(name);
      }

      @Override
      public int scanLiteral(int quote, XMLString content) throws IOException {
        return entities.state().inDtd
            ? scanAcrossPairs(this, super::scanLiteral, quote, content)
            : super.scanLiteral(quote, content);
      }
    };
  }

  static XMLEntityScanner forXml11(EntityManager entities) {
    return new XML11EntityScanner() {
      @Override
      public int scanLiteral(int quote, XMLString content) throws IOException {
        return entities.state().inDtd
            ? scanAcrossPairs(this, super::scanLiteral, quote, content)
            : super.scanLiteral(quote, content);
      }

      @Override
      public boolean scanQName(QName name) throws IOException {
        entities.state().allowance.nameInTag();
        return super.scanQName(name);
      }
    };
  }

  private static int scanAcrossPairs(
      XMLEntityScanner scanner, Literals literals, int quote, XMLString content)
      throws IOException {
    XMLStringBuffer whole = new XMLStringBuffer();
    while (true) {
      int next = literals.scan(quote, content);
      whole.append(content);
      // Xerces answers -1 at the end of its buffer, where a pair may come next just as well.
      if (!Character.isHighSurrogate((char) (next == -1 ? scanner.peekChar() : next))) {
        content.setValues(whole);
        return next;
      }
      whole.append((char) scanner.scanChar());
      whole.append((char) scanner.scanChar());
    }
  }
}
