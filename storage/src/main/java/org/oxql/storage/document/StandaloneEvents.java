package org.oxql.storage.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes events on, adding the namespace declarations without which they would not mean the same
 * when read alone.
 */
public final class StandaloneEvents implements XmlHandler {
  private record Binding(String prefix, String uri, int depth) {}

  private record Attribute(String written, String namespace, String value, boolean isId) {}

  private final XmlHandler target;
  private final Map<String, String> inherited;
  private final List<Binding> bindings = new ArrayList<>();
  private final List<Attribute> attributes = new ArrayList<>();
  private @Nullable String openName;
  private String openNamespace = "";
  private int depth;

  /** Repairs events that are made by hand: each prefix in use gets declared. */
  public StandaloneEvents(XmlHandler target) {
    this(target, Map.of());
  }

  private StandaloneEvents(XmlHandler target, Map<String, String> inherited) {
    this.target = target;
    this.inherited = inherited;
  }

  /**
   * Sends a node to {@code target}. An element declares every namespace that is in scope where it
   * stands, because values such as that of {@code xsi:type} may use prefixes that no name uses.
   */
  public static void emit(XmlNode node, XmlHandler target) {
    node.emit(new StandaloneEvents(target, inheritedBy(node)));
  }

  private static Map<String, String> inheritedBy(XmlNode node) {
    if (node.kind() != NodeKind.ELEMENT) {
      return Map.of();
    }
    Map<String, String> inScope = new LinkedHashMap<>();
    for (XmlNode above = node.parent(); above != null; above = above.parent()) {
      for (XmlNode declaration : above.namespaceDeclarations()) {
        inScope.putIfAbsent(declaration.name().local(), declaration.rawText());
      }
    }
    return inScope;
  }

  @Override
  public void startElement(String written, String namespace) {
    finishStartTag();
    target.startElement(written, namespace);
    openName = written;
    openNamespace = namespace;
    depth++;
  }

  @Override
  public void namespace(String prefix, String uri) {
    bindings.add(new Binding(prefix, uri, depth));
    target.namespace(prefix, uri);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    if (openName == null) {
      target.attribute(written, namespace, value, isId);
    } else {
      attributes.add(new Attribute(written, namespace, value, isId));
    }
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    finishStartTag();
    target.text(characters, offset, length);
  }

  @Override
  public void text(String text) {
    finishStartTag();
    target.text(text);
  }

  @Override
  public void comment(String text) {
    finishStartTag();
    target.comment(text);
  }

  @Override
  public void processingInstruction(String instruction, String data) {
    finishStartTag();
    target.processingInstruction(instruction, data);
  }

  @Override
  public void endElement() {
    finishStartTag();
    while (!bindings.isEmpty() && bindings.get(bindings.size() - 1).depth == depth) {
      bindings.remove(bindings.size() - 1);
    }
    depth--;
    target.endElement();
  }

  private void finishStartTag() {
    if (openName == null) {
      return;
    }
    require(prefixOf(openName), openNamespace);
    openName = null;
    if (depth == 1) {
      inherited.forEach(this::inherit);
    }
    for (Attribute attribute : attributes) {
      if (!attribute.namespace.isEmpty()) {
        require(prefixOf(attribute.written), attribute.namespace);
      }
    }
    for (Attribute attribute : attributes) {
      target.attribute(attribute.written, attribute.namespace, attribute.value, attribute.isId);
    }
    attributes.clear();
  }

  private void inherit(String prefix, String uri) {
    if (bindingOf(prefix) == null && !uri.isEmpty()) {
      namespace(prefix, uri);
    }
  }

  private void require(String prefix, String uri) {
    Binding binding = bindingOf(prefix);
    if (!uri.equals(binding == null ? "" : binding.uri) && !prefix.equals("xml")) {
      namespace(prefix, uri);
    }
  }

  private @Nullable Binding bindingOf(String prefix) {
    for (int i = bindings.size() - 1; i >= 0; i--) {
      if (bindings.get(i).prefix.equals(prefix)) {
        return bindings.get(i);
      }
    }
    return null;
  }

  private static String prefixOf(String written) {
    int colon = written.indexOf(':');
    return colon < 0 ? "" : written.substring(0, colon);
  }
}
