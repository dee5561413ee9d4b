package org.oxql.storage.ingest.edit;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;

/**
 * A change to one stored element or attribute: new text, a replacement, or with neither its
 * deletion. A change inside an element that is itself replaced or deleted has no effect.
 */
public record Edit(StoredNode node, @Nullable String text, @Nullable XmlNode replacement) {
  /** Sets an attribute's value, or the text of an element that has no child elements. */
  public static Edit setText(StoredNode node, String text) {
    if (node.kind() == NodeKind.ELEMENT && node.hasChildElements()) {
      throw new OxqlException(
          ErrorCode.INVALID_STATEMENT,
          ("Cannot set the text of %s in %s, because its child elements would be lost. Use"
                  + " SET this to replace the whole element.")
              .formatted(node.path(), node.document().name()));
    }
    return new Edit(node, text, null);
  }

  /** Puts XML in an element's place; an attribute takes the text of that XML. */
  public static Edit replace(StoredNode node, XmlNode replacement) {
    return node.kind() == NodeKind.ATTRIBUTE
        ? setText(node, replacement.rawText())
        : new Edit(node, null, replacement);
  }

  public static Edit delete(StoredNode node) {
    if (node.kind() == NodeKind.ELEMENT && node.path().depth() == 1) {
      throw new OxqlException(
          ErrorCode.INVALID_STATEMENT,
          ("Cannot delete the root element of %s. To delete the document, use DELETE FROM"
                  + " %s_Document.")
              .formatted(node.document().name(), node.reader().collection().name()));
    }
    return new Edit(node, null, null);
  }
}
