package org.oxql.storage.column;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.summary.Branch;
import org.oxql.storage.summary.SummaryBuilder;
import org.oxql.storage.text.Whitespace;

/**
 * Turns the events of documents into rows: it finds each node's path and gives it the next
 * position. The same events from the same start always give the same positions.
 */
public final class NodeEncoder implements XmlHandler {
  private final SummaryBuilder summary;
  private final RowSink sink;
  private final Utf8Encoder utf8 = new Utf8Encoder();
  private final Row startTagNode;

  /** By depth: the open elements, and after them the last closed child, waiting for its tail. */
  private final List<Row> rows = new ArrayList<>();

  private Row open;
  private @Nullable Row waiting;
  private int depth;
  private long nextPosition;
  private long elements;

  public NodeEncoder(SummaryBuilder summary, RowSink sink) {
    this.summary = summary;
    this.sink = sink;
    this.startTagNode = new Row(summary.root());
    this.open = rowAt(0);
  }

  /** Starts a document, dropping whatever an abandoned one left open. */
  public void startDocument(long position) {
    depth = 0;
    elements = 0;
    waiting = null;
    open = rowAt(0);
    open.start(summary.root(), position);
    open.leaf = false;
    nextPosition = position + 1;
  }

  public void endDocument(DocumentRecord record) {
    checkState(depth == 0, "%s elements are still open", depth);
    finishText();
    open.end = nextPosition - 1;
    record.write(open.text);
    sink.row(open);
  }

  /** The position after the last one given out. */
  public long nextPosition() {
    return nextPosition;
  }

  @Override
  public void startElement(String written, String namespace) {
    Row parent = open;
    Row element = startChild(NodeKind.ELEMENT, written, namespace);
    element.elementNumber = ++elements;
    element.siblingNumber = ++parent.childElements;
    element.sameNameNumber = element.branch.countWrittenAlike(parent.position);
    element.repeat = element.branch.countRepeat(parent.position);
    open = element;
    depth++;
  }

  @Override
  public void namespace(String prefix, String uri) {
    addToStartTag(summary.child(open.branch, NodeKind.NAMESPACE, prefix, ""), uri, false);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    Branch branch = summary.child(open.branch, NodeKind.ATTRIBUTE, written, namespace);
    addToStartTag(branch, value, isId);
    if (namespace.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
        && branch.path().name().local().equals("nil")) {
      String flag = Whitespace.trim(value);
      open.nil = flag.equals("true") || flag.equals("1");
    }
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    if (depth > 0) {
      utf8.append(waiting == null ? open.text : waiting.tail, characters, offset, length);
    }
  }

  @Override
  public void text(String text) {
    if (depth > 0) {
      utf8.append(waiting == null ? open.text : waiting.tail, text);
    }
  }

  @Override
  public void comment(String text) {
    addChildless(NodeKind.COMMENT, "", text);
  }

  @Override
  public void processingInstruction(String target, String data) {
    addChildless(NodeKind.PROCESSING_INSTRUCTION, target, data);
  }

  @Override
  public void endElement() {
    finishText();
    open.end = nextPosition - 1;
    waiting = open;
    open = rows.get(--depth);
  }

  private void addToStartTag(Branch branch, String value, boolean isId) {
    startTagNode.start(branch, nextPosition++);
    startTagNode.id = isId;
    utf8.append(startTagNode.text, value);
    startTagNode.ownText = !isBlank(startTagNode.text);
    open.startTagNodes++;
    sink.row(startTagNode);
  }

  private void addChildless(NodeKind kind, String name, String content) {
    Row node = startChild(kind, name, "");
    utf8.append(node.text, content);
    waiting = node;
  }

  private Row startChild(NodeKind kind, String written, String namespace) {
    finishText();
    open.leaf = false;
    Row child = rowAt(depth + 1);
    child.start(summary.child(open.branch, kind, written, namespace), nextPosition++);
    return child;
  }

  /** Ends the current stretch of text, which completes the row of the sibling before it. */
  private void finishText() {
    Row previous = waiting;
    ByteWriter text = previous == null ? open.text : previous.tail;
    if (!text.isEmpty()) {
      long position = nextPosition++;
      if (!isBlank(text)) {
        open.ownText = true;
        sink.text(open.path(), position, text);
      }
    }
    if (previous != null) {
      if (open.childElements == 0) {
        open.laterText.put(text);
      }
      sink.row(previous);
      waiting = null;
    }
  }

  private Row rowAt(int level) {
    if (level == rows.size()) {
      rows.add(new Row(summary.root()));
    }
    return rows.get(level);
  }

  private static boolean isBlank(ByteWriter text) {
    byte[] bytes = text.bytes();
    for (int i = 0; i < text.length(); i++) {
      if (!Whitespace.is(bytes[i])) {
        return false;
      }
    }
    return true;
  }
}
