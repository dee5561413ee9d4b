package org.oxql.adapter.xmlql;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.XMLConstants;
import org.apache.xerces.util.XML11Char;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.XmlHandler;

/** The start tag of a built element, whose names are checked so that the result parses. */
final class StartTag implements ElementContent.Piece {
  private final Translation query;
  private final Map<String, String> declared = new LinkedHashMap<>();
  private final Map<List<String>, Attribute> attributes = new LinkedHashMap<>();
  private final Name name;
  private Map<String, String> inScope;

  private record Attribute(Name name, String value) {}

  /** {@code inherited} are the namespaces that the template has declared further out. */
  StartTag(
      Translation query,
      Template.Element element,
      @Nullable Object[] row,
      Map<String, String> inherited) {
    this.query = query;
    this.inScope = inherited;
    for (Template.Attribute attribute : element.attributes()) {
      String uri = isDeclaration(attribute) ? attribute.value().read(row) : null;
      if (uri != null) {
        declare(attribute, uri);
      }
    }
    String written = requireNonNull(element.name().read(row));
    this.name = resolve(written, element.offset(), inScope.getOrDefault("", ""));
    for (Template.Attribute attribute : element.attributes()) {
      String value = isDeclaration(attribute) ? null : attribute.value().read(row);
      if (value != null) {
        Name resolved = resolve(attribute.name(), attribute.offset(), "");
        attributes.putIfAbsent(
            List.of(resolved.namespace(), resolved.local()), new Attribute(resolved, value));
      }
    }
  }

  Map<String, String> inScope() {
    return inScope;
  }

  /** Takes over the attributes that this tag lacks, unless a prefix means something else here. */
  void complete(StartTag other) {
    other.attributes.forEach(
        (key, attribute) -> {
          String prefix = attribute.name().prefix();
          if (prefix.isEmpty()
              || Objects.equals(inScope.get(prefix), other.inScope.get(prefix))
              || !uses(prefix)) {
            attributes.putIfAbsent(key, attribute);
          }
        });
  }

  @Override
  public void emit(XmlHandler handler) {
    handler.startElement(name.written(), name.namespace());
    declared.forEach(handler::namespace);
    for (Attribute each : attributes.values()) {
      handler.attribute(each.name().written(), each.name().namespace(), each.value(), false);
    }
  }

  private boolean uses(String prefix) {
    return declared.containsKey(prefix)
        || name.prefix().equals(prefix)
        || attributes.values().stream().anyMatch(each -> each.name().prefix().equals(prefix));
  }

  private static boolean isDeclaration(Template.Attribute attribute) {
    return attribute.name().equals("xmlns") || attribute.name().startsWith("xmlns:");
  }

  private void declare(Template.Attribute attribute, String uri) {
    boolean isDefault = attribute.name().equals("xmlns");
    String prefix = isDefault ? "" : Name.of(attribute.name(), "").local();
    if (!(isDefault || (XML11Char.isXML11ValidNCName(prefix) && !uri.isEmpty()))
        || prefix.equals("xmlns")
        || uri.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
        || prefix.equals("xml") != uri.equals(XMLConstants.XML_NS_URI)) {
      throw error(attribute.offset(), "XML does not allow this namespace declaration.");
    }
    declared.put(prefix, uri);
    inScope = new HashMap<>(inScope);
    inScope.put(prefix, uri);
  }

  private Name resolve(String written, int offset, String defaultNamespace) {
    Name parts = Name.of(written, defaultNamespace);
    boolean prefixed = written.contains(":");
    if (!XML11Char.isXML11ValidNCName(parts.local())
        || (prefixed && !XML11Char.isXML11ValidNCName(parts.prefix()))) {
      throw error(offset, Values.quote(written) + " is not an XML name.");
    }
    if (!prefixed) {
      return parts;
    }
    String uri =
        parts.prefix().equals("xml")
            ? XMLConstants.XML_NS_URI
            : inScope.getOrDefault(parts.prefix(), query.prefixes().get(parts.prefix()));
    if (uri == null) {
      throw error(
          offset,
          "the prefix of %s is not declared. Add xmlns:%s=\"...\" to the template."
              .formatted(written, parts.prefix()));
    }
    return Name.of(written, uri);
  }

  private OxqlException error(int offset, String problem) {
    return query.text().error(ErrorCode.INVALID_XML, offset, problem);
  }
}
