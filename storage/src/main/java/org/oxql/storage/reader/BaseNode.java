package org.oxql.storage.reader;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.StoredNode;

/** What stored rows and stored texts have in common: identity, and the way up. */
abstract class BaseNode implements StoredNode {
  final ContentsReader reader;

  BaseNode(ContentsReader reader) {
    this.reader = reader;
  }

  @Override
  public CollectionReader reader() {
    return reader;
  }

  /** The root path, which one collection keeps through all its snapshots. */
  @Override
  public Object tree() {
    return reader.summary().root();
  }

  @Override
  public StoredNode ancestorOn(NodePath above) {
    return reader.probe(above).around(position());
  }

  @Override
  public DocumentVersion document() {
    return reader.versionAt(position());
  }

  @Override
  public boolean mayPreserveSpace() {
    return reader.summary().mayPreserveSpace(path());
  }

  @Override
  public Iterator<XmlNode> children() {
    return childrenAfter(position());
  }

  @Override
  public List<XmlNode> attributes() {
    return attributes(name -> true);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof BaseNode node
        && node.position() == position()
        && node.tree().equals(tree());
  }

  @Override
  public final int hashCode() {
    return Long.hashCode(position());
  }

  @Override
  public String toString() {
    return path() + " at " + position();
  }
}
