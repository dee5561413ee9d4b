package org.oxql.adapter.path;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.NodeText;
import org.oxql.adapter.path.tree.Language;
import org.oxql.storage.document.XmlNode;

/**
 * One item of a result: a node, or a value and the node that it came from.
 *
 * @param node the node itself, or the value's origin
 * @param value a String, Double, Boolean or Instant; null for a node
 */
public record Item(XmlNode node, @Nullable Object value) {
  public static Item of(XmlNode node) {
    return new Item(node, null);
  }

  /** A node's kind as {@code nodeTypeString()} names it. */
  public static String nodeTypeString(XmlNode node) {
    return node.kind().name().toLowerCase(Locale.ROOT);
  }

  public boolean isNode() {
    return value == null;
  }

  /** The node's {@link #nodeTypeString}, or {@code value}. */
  public String kind() {
    return value == null ? nodeTypeString(node) : "value";
  }

  /** As XQL reads the item: a node's normalised {@code text()}, or the value as text. */
  public String text() {
    return value == null ? NodeText.of(node) : Values.string(value);
  }

  /** As XPath reads the item: a node's text unchanged, or the value as text. */
  public String stringValue() {
    return value == null ? node.rawText() : Values.string(value);
  }

  /** What a comparison sees: the value, or the node as a string. */
  Object comparand(Language language) {
    return value != null ? value : language == Language.XQL ? text() : stringValue();
  }
}
