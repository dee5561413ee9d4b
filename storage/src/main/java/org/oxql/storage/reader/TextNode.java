package org.oxql.storage.reader;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.StoredNode;

/** A stored text node: the first text inside a row's element, or the tail after a row. */
final class TextNode extends BaseNode {
  private final RowNode holder;
  private final boolean tail;

  TextNode(RowNode holder, boolean tail) {
    super(holder.reader);
    this.holder = holder;
    this.tail = tail;
    reader.work().countNode();
  }

  @Override
  public NodeKind kind() {
    return NodeKind.TEXT;
  }

  @Override
  public Name name() {
    return Name.NONE;
  }

  @Override
  public NodePath path() {
    return tail ? requireNonNull(holder.path().parent()) : holder.path();
  }

  @Override
  public String rawText() {
    return tail ? holder.tail() : holder.ownText();
  }

  @Override
  public long position() {
    return tail ? holder.end() + 1 : holder.startTagEnd() + 1;
  }

  @Override
  public long end() {
    return position();
  }

  @Override
  public @Nullable StoredNode parent() {
    return tail ? holder.parent() : holder;
  }

  @Override
  public void emit(XmlHandler handler) {
    handler.text(rawText());
  }

  @Override
  public Iterator<XmlNode> childrenAfter(long position) {
    return Collections.emptyIterator();
  }

  @Override
  public Iterator<XmlNode> descendants() {
    return children();
  }

  @Override
  public Iterator<XmlNode> childElements(Predicate<Name> test) {
    return children();
  }

  @Override
  public Iterator<XmlNode> descendantElements(Predicate<Name> test) {
    return children();
  }

  @Override
  public List<XmlNode> attributes(Predicate<Name> test) {
    return List.of();
  }

  @Override
  public List<XmlNode> namespaceDeclarations() {
    return List.of();
  }

  @Override
  public @Nullable StoredNode firstOn(NodePath path) {
    return null;
  }

  @Override
  public boolean isId() {
    return false;
  }

  @Override
  public long elementNumber() {
    return 0;
  }

  @Override
  public long siblingNumber() {
    return 0;
  }

  @Override
  public long sameNameNumber() {
    return 0;
  }

  @Override
  public boolean isLeaf() {
    return true;
  }

  @Override
  public boolean hasChildElements() {
    return false;
  }
}
