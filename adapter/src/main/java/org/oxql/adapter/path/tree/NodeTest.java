package org.oxql.adapter.path.tree;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;

/**
 * What a step asks of a node's kind and name. A null part accepts anything. XQL tests the spelling
 * ({@code written}, {@code prefix}), XPath the {@code namespace}.
 */
public record NodeTest(
    @Nullable NodeKind kind,
    @Nullable String written,
    @Nullable String prefix,
    @Nullable String local,
    @Nullable String namespace) {

  /** Accepts every node. */
  public static final NodeTest ANY = new NodeTest(null, null, null, null, null);

  public static NodeTest of(NodeKind kind) {
    return new NodeTest(kind, null, null, null, null);
  }

  public static NodeTest written(NodeKind kind, @Nullable String written) {
    return new NodeTest(kind, written, null, null, null);
  }

  public boolean matches(NodeKind nodeKind, Name name) {
    return accepts(nodeKind) && matchesName(name);
  }

  /** Whether some node of this kind could pass. */
  public boolean accepts(NodeKind nodeKind) {
    return kind == null || kind == nodeKind;
  }

  public boolean matchesName(Name name) {
    return (written == null || written.equals(name.written()))
        && (local == null || local.equals(name.local()))
        && (prefix == null || prefix.equals(name.prefix()))
        && (namespace == null || namespace.equals(name.namespace()));
  }

  /** This test without what it asks of the prefix or the namespace of an element or attribute. */
  public NodeTest byLocalName() {
    if (kind != NodeKind.ELEMENT && kind != NodeKind.ATTRIBUTE) {
      return this;
    }
    return new NodeTest(
        kind, null, null, written == null ? local : Name.of(written, "").local(), null);
  }

  /** Whether this is an XPath element name in no namespace, which a default namespace defeats. */
  public boolean isUnqualifiedElement() {
    return kind == NodeKind.ELEMENT && local != null && "".equals(namespace);
  }

  /** Whether an element of this name fails only because it lies in a default namespace. */
  public boolean missesByDefaultNamespace(Name name) {
    return isUnqualifiedElement() && name.written().equals(local) && !name.namespace().isEmpty();
  }

  @Override
  public String toString() {
    if (kind == null) {
      return "node()";
    }
    return switch (kind) {
      case DOCUMENT -> "document-node()";
      case TEXT -> "text()";
      case COMMENT -> "comment()";
      case PROCESSING_INSTRUCTION ->
          "processing-instruction(" + (written == null ? "" : "'" + written + "'") + ")";
      case ELEMENT, ATTRIBUTE, NAMESPACE -> written != null ? written : qualifier() + localPart();
    };
  }

  private String qualifier() {
    if (prefix != null) {
      return prefix + ":";
    }
    if (namespace == null) {
      return local == null ? "" : "*:";
    }
    return namespace.isEmpty() ? "" : "{" + namespace + "}";
  }

  private String localPart() {
    return local == null ? "*" : local;
  }
}
