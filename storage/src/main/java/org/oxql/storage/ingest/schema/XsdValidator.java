package org.oxql.storage.ingest.schema;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javax.xml.validation.ValidatorHandler;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.xml.sax.DTDHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/** Checks one document against an XML Schema. It only listens: the schema changes no value. */
final class XsdValidator implements XmlHandler {
  private interface Call {
    void run() throws SAXException;
  }

  private final ValidatorHandler validator;
  private final Deque<Name> open = new ArrayDeque<>();
  private final AttributesImpl attributes = new AttributesImpl();
  private boolean inStartTag;

  XsdValidator(ValidatorHandler validator, List<String> unparsedEntities) {
    this.validator = validator;
    check(validator::startDocument);
    for (String name : unparsedEntities) {
      check(() -> ((DTDHandler) validator).unparsedEntityDecl(name, null, null, null));
    }
  }

  @Override
  public void startElement(String written, String namespace) {
    finishStartTag();
    open.push(Name.of(written, namespace));
    inStartTag = true;
  }

  @Override
  public void namespace(String prefix, String uri) {
    check(() -> validator.startPrefixMapping(prefix, uri));
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    attributes.addAttribute(
        namespace, Name.of(written, namespace).local(), written, "CDATA", value);
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    finishStartTag();
    check(() -> validator.characters(characters, offset, length));
  }

  @Override
  public void comment(String text) {
    finishStartTag();
  }

  @Override
  public void processingInstruction(String target, String data) {
    finishStartTag();
  }

  @Override
  public void endElement() {
    finishStartTag();
    Name name = open.pop();
    check(() -> validator.endElement(name.namespace(), name.local(), name.written()));
    if (open.isEmpty()) {
      check(validator::endDocument);
    }
  }

  private void finishStartTag() {
    if (inStartTag) {
      inStartTag = false;
      Name name = open.element();
      check(
          () -> validator.startElement(name.namespace(), name.local(), name.written(), attributes));
      attributes.clear();
    }
  }

  private void check(Call call) {
    try {
      call.run();
    } catch (SAXException e) {
      throw new DocumentFault(
          ErrorCode.INVALID_XML,
          "It is not valid against the collection's XML Schema. " + e.getMessage());
    }
  }
}
