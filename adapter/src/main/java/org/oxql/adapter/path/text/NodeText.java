package org.oxql.adapter.path.text;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.text.Whitespace;

/** XQL's {@code text()}: the normalised text of a node, whole or in pieces. */
public final class NodeText {
  private static final int PIECE_LENGTH = 4_096;

  private NodeText() {}

  public static String of(XmlNode node) {
    return start(node, Integer.MAX_VALUE);
  }

  /** The whole text, or else a start of it that is longer than {@code length}. */
  public static String start(XmlNode node, int length) {
    if (isSinglePiece(node)) {
      return singlePiece(node);
    }
    StringBuilder text = new StringBuilder();
    Iterator<String> pieces = new Pieces(node, Math.min(length, PIECE_LENGTH));
    while (text.length() <= length && pieces.hasNext()) {
      text.append(pieces.next());
    }
    return text.toString();
  }

  /** As {@link #start}, for the text with nothing added or removed. */
  public static String rawStart(XmlNode node, int length) {
    if (isSinglePiece(node)) {
      return node.rawText();
    }
    StringBuilder text = new StringBuilder();
    Iterator<XmlNode> below = node.descendants();
    while (text.length() <= length && below.hasNext()) {
      XmlNode next = below.next();
      if (next.kind() == NodeKind.TEXT) {
        text.append(next.rawText());
      }
    }
    return text.toString();
  }

  /** Strings that add up to the text and are cut only at white space. */
  public static Iterator<String> pieces(XmlNode node) {
    return isSinglePiece(node)
        ? Iterators.singletonIterator(singlePiece(node))
        : new Pieces(node, PIECE_LENGTH);
  }

  private static boolean isSinglePiece(XmlNode node) {
    return switch (node.kind()) {
      case DOCUMENT -> false;
      case ELEMENT -> node instanceof StoredNode stored && stored.isLeaf();
      case ATTRIBUTE, NAMESPACE, COMMENT, PROCESSING_INSTRUCTION, TEXT -> true;
    };
  }

  private static String singlePiece(XmlNode node) {
    String raw = node.rawText();
    String collapsed = Whitespace.collapse(raw);
    if (collapsed.equals(raw)) {
      return raw;
    }
    XmlNode holder =
        node.kind() == NodeKind.TEXT
            ? node.parent()
            : node.kind() == NodeKind.ELEMENT ? node : null;
    return holder != null && holder.mayPreserveSpace() && preserves(holder) ? raw : collapsed;
  }

  private static boolean preserves(@Nullable XmlNode element) {
    return "preserve".equals(inherited(element, "xml:space"));
  }

  /** The value of an attribute on the node, or else on the nearest ancestor that has it. */
  public static @Nullable String inherited(@Nullable XmlNode start, String attributeName) {
    for (XmlNode node = start; node != null; node = node.parent()) {
      for (XmlNode attribute : node.attributes()) {
        if (attribute.name().written().equals(attributeName)) {
          return attribute.rawText();
        }
      }
    }
    return null;
  }

  /** Joins the text nodes below a node, giving a piece whenever enough has gathered. */
  private static final class Pieces extends AbstractIterator<String> {
    private final Iterator<XmlNode> below;
    private final boolean mayPreserve;
    private final int pieceLength;
    private final StringBuilder piece = new StringBuilder();
    private boolean started;
    private boolean lastPreserved;

    Pieces(XmlNode node, int pieceLength) {
      this.below = node.descendants();
      this.mayPreserve = node.mayPreserveSpace();
      this.pieceLength = pieceLength;
    }

    @Override
    protected @Nullable String computeNext() {
      while (below.hasNext()) {
        XmlNode node = below.next();
        String text = node.kind() == NodeKind.TEXT ? contribution(node) : "";
        if (!text.isEmpty() && piece.length() > pieceLength && Whitespace.is(text.charAt(0))) {
          return exchange(text);
        }
        piece.append(text);
      }
      return piece.isEmpty() ? endOfData() : exchange("");
    }

    /** What a text node adds, with the space before it. */
    private String contribution(XmlNode node) {
      boolean preserved = mayPreserve && preserves(node.parent());
      String text = preserved ? node.rawText() : Whitespace.collapse(node.rawText());
      if (text.isEmpty()) {
        return text;
      }
      boolean spaced = started && !(preserved && lastPreserved);
      started = true;
      lastPreserved = preserved;
      return spaced ? " " + text : text;
    }

    private String exchange(String next) {
      String full = piece.toString();
      piece.setLength(0);
      piece.append(next);
      return full;
    }
  }
}
