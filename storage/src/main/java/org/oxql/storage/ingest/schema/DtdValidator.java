package org.oxql.storage.ingest.schema;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.xerces.util.XMLChar;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.text.Whitespace;

/** Checks one document against a DTD as it streams by. */
final class DtdValidator implements XmlHandler {
  private static final class Open {
    private final String name;
    private final ContentModel model;
    private BitSet state;

    Open(String name, ContentModel model) {
      this.name = name;
      this.model = model;
      this.state = model.start();
    }

    String rule() {
      return "<!ELEMENT " + name + " " + model + ">";
    }
  }

  private final Dtd dtd;
  private final Map<String, ContentModel> models;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Set<String> absentAttributes = new LinkedHashSet<>();
  private final Set<String> ids = new HashSet<>();
  private final Set<String> awaitedIds = new LinkedHashSet<>();

  DtdValidator(Dtd dtd, Map<String, ContentModel> models) {
    this.dtd = dtd;
    this.models = models;
  }

  @Override
  public void startElement(String written, String namespace) {
    finishStartTag();
    Open parent = open.peek();
    if (parent != null && !parent.model.isAny()) {
      parent.state = parent.model.after(parent.state, written);
      if (parent.state.isEmpty()) {
        throw invalid("The element " + written + " is not allowed here by " + parent.rule() + ".");
      }
    }
    ContentModel model = models.get(written);
    if (model == null) {
      throw invalid("The element " + written + " is not declared.");
    }
    open.push(new Open(written, model));
    for (Dtd.Attribute attribute : dtd.attributesOf(written).values()) {
      if (attribute.required()) {
        absentAttributes.add(attribute.name());
      }
    }
  }

  @Override
  public void namespace(String prefix, String uri) {
    attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, "", uri, false);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    String element = open.element().name;
    Dtd.Attribute declared = dtd.attributesOf(element).get(written);
    String problem = declared == null ? "is not declared" : problemWith(value, declared);
    if (problem != null) {
      throw invalid("The attribute " + written + " of " + element + " " + problem + ".");
    }
    absentAttributes.remove(written);
  }

  private @Nullable String problemWith(String given, Dtd.Attribute declared) {
    String type = declared.type();
    String value = type.equals("CDATA") ? given : Whitespace.collapse(given);
    if (declared.fixed() && !value.equals(declared.defaultValue())) {
      return "is #FIXED to \"" + declared.defaultValue() + "\", but is \"" + value + "\"";
    }
    if (!declared.choices().isEmpty()) {
      return declared.choices().contains(value)
          ? null
          : "must be one of ("
              + String.join("|", declared.choices())
              + "), but is \""
              + value
              + "\"";
    }
    if (type.equals("CDATA")) {
      return null;
    }
    for (String token : type.endsWith("S") ? value.split(" ", -1) : new String[] {value}) {
      if (!(type.startsWith("NMTOKEN")
          ? XMLChar.isValidNmtoken(token)
          : XMLChar.isValidName(token))) {
        return "must be of the type " + type + ", but is \"" + value + "\"";
      }
      if (type.equals("ID") && !ids.add(token)) {
        return "repeats the ID \"" + token + "\", which must be unique";
      }
      if (type.startsWith("IDREF") && !ids.contains(token)) {
        awaitedIds.add(token);
      }
    }
    return null;
  }

  private void finishStartTag() {
    if (!absentAttributes.isEmpty()) {
      throw invalid(
          "The element %s lacks the attribute %s, which is #REQUIRED."
              .formatted(open.element().name, absentAttributes.iterator().next()));
    }
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    finishStartTag();
    Open element = open.element();
    for (int i = offset; !element.model.allowsText() && i < offset + length; i++) {
      if (element.model.isEmpty() || !Whitespace.is(characters[i])) {
        throw invalid("Text is not allowed here by " + element.rule() + ".");
      }
    }
  }

  @Override
  public void comment(String text) {
    finishStartTag();
    Open element = open.peek();
    if (element != null && element.model.isEmpty()) {
      throw invalid("No content is allowed here by " + element.rule() + ".");
    }
  }

  @Override
  public void processingInstruction(String target, String data) {
    comment(data);
  }

  @Override
  public void endElement() {
    finishStartTag();
    Open element = open.pop();
    if (!element.model.isComplete(element.state)) {
      throw invalid("The element " + element.name + " ends too early for " + element.rule() + ".");
    }
    if (open.isEmpty()) {
      awaitedIds.removeAll(ids);
      if (!awaitedIds.isEmpty()) {
        throw invalid("An IDREF names \"" + awaitedIds.iterator().next() + "\", which is no ID.");
      }
    }
  }

  private static DocumentFault invalid(String rule) {
    return new DocumentFault(
        ErrorCode.INVALID_XML, "It is not valid against the collection's DTD. " + rule);
  }
}
