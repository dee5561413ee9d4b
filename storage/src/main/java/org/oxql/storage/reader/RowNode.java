package org.oxql.storage.reader;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.column.BlockRow;
import org.oxql.storage.column.Column;
import org.oxql.storage.column.DocumentRecord;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.store.Extent;

/** A stored node other than a text: one row of a block. */
final class RowNode extends BaseNode {
  private final NodePath path;
  private final Column column;
  private final int blockIndex;

  /** This node's own, and never moved. */
  private final BlockRow row;

  RowNode(ContentsReader reader, NodePath path, Column column, int blockIndex, BlockRow row) {
    super(reader);
    this.path = path;
    this.column = column;
    this.blockIndex = blockIndex;
    this.row = row;
  }

  @Override
  public NodePath path() {
    return path;
  }

  @Override
  public NodeKind kind() {
    return path.kind();
  }

  @Override
  public Name name() {
    return path.name();
  }

  @Override
  public long position() {
    return row.position();
  }

  @Override
  public long end() {
    return row.end();
  }

  @Override
  public boolean isLeaf() {
    return row.isLeaf();
  }

  @Override
  public boolean hasChildElements() {
    return kind() != NodeKind.ATTRIBUTE && row.isMarked();
  }

  @Override
  public boolean isId() {
    return kind() == NodeKind.ATTRIBUTE && row.isMarked();
  }

  @Override
  public long elementNumber() {
    return row.elementNumber();
  }

  @Override
  public long siblingNumber() {
    return row.siblingNumber();
  }

  @Override
  public long sameNameNumber() {
    return row.sameNameNumber();
  }

  @Override
  public String rawText() {
    if (isLeaf()) {
      return ownText();
    }
    StringBuilder text = new StringBuilder();
    for (Iterator<XmlNode> inside = descendants(); inside.hasNext(); ) {
      if (inside.next() instanceof TextNode node) {
        text.append(node.rawText());
      }
    }
    return text.toString();
  }

  @Override
  public @Nullable StoredNode parent() {
    NodePath above = path.parent();
    return above == null ? null : ancestorOn(above);
  }

  @Override
  public @Nullable RowNode firstOn(NodePath below) {
    return reader.probe(below).firstWithin(position(), end(), false);
  }

  @Override
  public Iterator<XmlNode> childrenAfter(long after) {
    RowMerge rows = new RowMerge(end());
    if (!isLeaf()) {
      for (NodePath child : reader.summary().children(path)) {
        if (!child.kind().isInStartTag()) {
          rows.add(reader.probe(child).firstWithin(Math.max(after, position()), end(), true));
        }
      }
    }
    return new Children(firstText(), rows, after);
  }

  @Override
  public Iterator<XmlNode> descendants() {
    return isLeaf() ? children() : new Descendants(this);
  }

  @Override
  public Iterator<XmlNode> childElements(Predicate<Name> test) {
    return elementsOn(reader.summary().children(path), test);
  }

  @Override
  public Iterator<XmlNode> descendantElements(Predicate<Name> test) {
    return elementsOn(reader.summary().descendants(path), test);
  }

  private Iterator<XmlNode> elementsOn(List<NodePath> paths, Predicate<Name> test) {
    return hasChildElements() ? rowsOn(paths, NodeKind.ELEMENT, test) : Collections.emptyIterator();
  }

  @Override
  public List<XmlNode> attributes(Predicate<Name> test) {
    return inStartTag(NodeKind.ATTRIBUTE, test);
  }

  @Override
  public List<XmlNode> namespaceDeclarations() {
    return inStartTag(NodeKind.NAMESPACE, name -> true);
  }

  private List<XmlNode> inStartTag(NodeKind kind, Predicate<Name> test) {
    return Lists.newArrayList(rowsOn(reader.summary().children(path), kind, test));
  }

  private RowMerge rowsOn(List<NodePath> paths, NodeKind kind, Predicate<Name> test) {
    RowMerge rows = new RowMerge(end());
    for (int i = 0; i < paths.size(); i++) {
      NodePath below = paths.get(i);
      if (below.kind() == kind && test.test(below.name())) {
        rows.add(firstOn(below));
      }
    }
    return rows;
  }

  @Override
  public void emit(XmlHandler handler) {
    Replay.send(this, handler);
  }

  /** The next node of the same path, if it starts by {@code limit}. */
  @Nullable RowNode following(long limit) {
    int index = row.isLast() ? blockIndex + 1 : blockIndex;
    if (index == column.blockCount() || column.firstPosition(index) > limit) {
      return null;
    }
    BlockRow next;
    if (row.isLast()) {
      next = new BlockRow(column.load(index), 0);
    } else {
      next = new BlockRow(row);
      next.advance();
    }
    if (next.position() > limit) {
      return null;
    }
    reader.work().countNode();
    return new RowNode(reader, path, column, index, next);
  }

  @Nullable TextNode firstText() {
    return kind() == NodeKind.ELEMENT && row.hasText() ? new TextNode(this, false) : null;
  }

  @Nullable TextNode tailText() {
    return row.hasTail() ? new TextNode(this, true) : null;
  }

  /** The position of the last attribute or declaration, or the element's own. */
  long startTagEnd() {
    return position() + row.startTagNodes();
  }

  String ownText() {
    return row.text();
  }

  String tail() {
    return row.tail();
  }

  DocumentRecord record() {
    return row.document();
  }

  Extent extent() {
    return column.extent(blockIndex);
  }
}
