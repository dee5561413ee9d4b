package org.oxql.storage.ingest;

import java.util.function.LongConsumer;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlHandler;

/** Sums up events, and reports a digest for each run of so many nodes. */
final class NodeDigest implements XmlHandler {
  private final long nodesPerDigest;
  private final LongConsumer digests;
  private long digest;
  private long nodes;

  NodeDigest(long nodesPerDigest, LongConsumer digests) {
    this.nodesPerDigest = nodesPerDigest;
    this.digests = digests;
  }

  /** Reports the digest of everything. */
  void finish() {
    digests.accept(digest);
  }

  @Override
  public void startElement(String written, String namespace) {
    node(NodeKind.ELEMENT, written, namespace);
  }

  @Override
  public void namespace(String prefix, String uri) {
    node(NodeKind.NAMESPACE, prefix, uri);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    node(NodeKind.ATTRIBUTE, written, namespace, value, isId ? "ID" : "");
  }

  /** A text is reported with the node after it, because it may come in any number of parts. */
  @Override
  public void text(char[] characters, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      add(characters[i]);
    }
  }

  @Override
  public void comment(String text) {
    node(NodeKind.COMMENT, text);
  }

  @Override
  public void processingInstruction(String target, String data) {
    node(NodeKind.PROCESSING_INSTRUCTION, target, data);
  }

  @Override
  public void endElement() {
    node(NodeKind.ELEMENT);
  }

  private void node(NodeKind kind, String... parts) {
    add(~kind.name().charAt(0));
    for (String part : parts) {
      for (int i = 0; i < part.length(); i++) {
        add(part.charAt(i));
      }
      add(-1);
    }
    if (++nodes % nodesPerDigest == 0) {
      digests.accept(digest);
    }
  }

  /** One step of 64-bit FNV-1a. */
  private void add(int value) {
    digest = (digest ^ value) * 0x100000001B3L;
  }
}
