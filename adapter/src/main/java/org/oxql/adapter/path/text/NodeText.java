package org.oxql.adapter.path.text;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.text.Whitespace;

/** XQL's {@code text()}: the normalised text of a node, whole or in pieces. */
public final class NodeText {
  private static final int PIECE_LENGTH = 4_096;
  private static final String SPACE = "xml:space";
  private static final String PRESERVE = "preserve";

  private NodeText() {}

  public static String of(XmlNode node) {
    return start(node, Integer.MAX_VALUE);
  }

  /** The whole text, or else a start of it that is longer than {@code length}. */
  public static String start(XmlNode node, int length) {
    return isSinglePiece(node)
        ? singlePiece(node)
        : joined(new Pieces(node, Math.min(length, PIECE_LENGTH)), length);
  }

  /** As {@link #start}, for the text with nothing added or removed. */
  public static String rawStart(XmlNode node, int length) {
    return isSinglePiece(node) ? node.rawText() : joined(rawPieces(node), length);
  }

  private static String joined(Iterator<String> texts, int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() <= length && texts.hasNext()) {
      text.append(texts.next());
    }
    return text.toString();
  }

  /** Whether the text with nothing added or removed holds {@code part}. */
  public static boolean rawContains(XmlNode node, String part) {
    if (isSinglePiece(node)) {
      return node.rawText().contains(part);
    }
    String recent = "";
    Iterator<String> texts = rawPieces(node);
    while (!recent.contains(part) && texts.hasNext()) {
      recent = recent.substring(Math.max(0, recent.length() - part.length())) + texts.next();
    }
    return recent.contains(part);
  }

  private static Iterator<String> rawPieces(XmlNode node) {
    return Iterators.transform(
        Iterators.filter(node.descendants(), below -> below.kind() == NodeKind.TEXT),
        XmlNode::rawText);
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
    return PRESERVE.equals(inherited(element, SPACE));
  }

  /** The value of an attribute on the node, or else on the nearest ancestor that has it. */
  public static @Nullable String inherited(@Nullable XmlNode start, String attributeName) {
    for (XmlNode node = start; node != null; node = node.parent()) {
      String value = own(node, attributeName);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private static @Nullable String own(XmlNode node, String attributeName) {
    List<XmlNode> found = node.attributes(name -> name.written().equals(attributeName));
    return found.isEmpty() ? null : found.get(0).rawText();
  }

  /** What an {@code xml:space} attribute says, and the last position that it covers. */
  private record Scope(long end, boolean preserves) {}

  /** Joins the text nodes below a node, giving a piece whenever enough has gathered. */
  private static final class Pieces extends AbstractIterator<String> {
    private final Iterator<XmlNode> below;
    private final boolean mayPreserve;
    private final int pieceLength;
    private final StringBuilder piece = new StringBuilder();
    private final ArrayDeque<Scope> scopes = new ArrayDeque<>();
    private boolean started;
    private boolean lastPreserved;

    Pieces(XmlNode node, int pieceLength) {
      this.below = node.descendants();
      this.mayPreserve = node.mayPreserveSpace();
      this.pieceLength = pieceLength;
      scopes.push(new Scope(node.end(), mayPreserve && preserves(node)));
    }

    @Override
    protected @Nullable String computeNext() {
      while (below.hasNext()) {
        XmlNode node = below.next();
        if (mayPreserve) {
          enter(node);
        }
        String text = node.kind() == NodeKind.TEXT ? contribution(node) : "";
        if (!text.isEmpty() && piece.length() > pieceLength && Whitespace.is(text.charAt(0))) {
          return exchange(text);
        }
        piece.append(text);
      }
      return piece.isEmpty() ? endOfData() : exchange("");
    }

    private void enter(XmlNode node) {
      while (scopes.element().end() < node.position()) {
        scopes.pop();
      }
      boolean mayDeclare = node.kind() == NodeKind.ELEMENT && node.mayPreserveSpace();
      String space = mayDeclare ? own(node, SPACE) : null;
      if (space != null) {
        scopes.push(new Scope(node.end(), space.equals(PRESERVE)));
      }
    }

    /** What a text node adds, with the space before it. */
    private String contribution(XmlNode node) {
      boolean preserved = scopes.element().preserves();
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
