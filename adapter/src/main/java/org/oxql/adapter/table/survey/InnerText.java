package org.oxql.adapter.table.survey;

import com.google.common.base.Ascii;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.text.Whitespace;

/**
 * Reads all the text inside the nodes of one path, trimmed, with a line feed for each line break.
 */
public final class InnerText {
  private static final Set<String> BREAKS = Set.of("br", "lb", "line-break");
  private static final String ODF_TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
  private static final int MAX_SPACES = 1_000;

  private final PathSummary summary;
  private final NodePath path;
  private @Nullable Boolean hasBreaks;

  public InnerText(PathSummary summary, NodePath path) {
    this.summary = summary;
    this.path = path;
  }

  public String of(ColumnCursor node) {
    return node.isLeaf() || !hasBreaks() ? Whitespace.trim(node.rawText()) : of(node.node());
  }

  /** The same for a node on any path. */
  public static String of(XmlNode node) {
    if (node.kind() != NodeKind.ELEMENT) {
      return Whitespace.trim(node.rawText());
    }
    StringBuilder text = new StringBuilder();
    for (Iterator<XmlNode> inside = node.descendants(); inside.hasNext(); ) {
      XmlNode each = inside.next();
      if (each.kind() == NodeKind.TEXT) {
        text.append(each.rawText());
      } else if (isBreak(each.kind(), each.name()) && !each.children().hasNext()) {
        text.append('\n');
      } else if (isSpace(each.name())) {
        text.append(space(each));
      }
    }
    return Whitespace.trim(text.toString());
  }

  /** Whether at most one text that is not blank lies inside, so that no two run together. */
  public static boolean isOnePiece(XmlNode node) {
    return Streams.stream(node.descendants())
            .filter(each -> each.kind() == NodeKind.TEXT && !Whitespace.isBlank(each.rawText()))
            .limit(2)
            .count()
        < 2;
  }

  private boolean hasBreaks() {
    if (hasBreaks == null) {
      hasBreaks =
          summary.descendants(path).stream()
              .anyMatch(inner -> isBreak(inner.kind(), inner.name()) || isSpace(inner.name()));
    }
    return hasBreaks;
  }

  /** OpenDocument writes a tab, and each space after the first, as an element. */
  private static boolean isSpace(Name name) {
    return name.namespace().equals(ODF_TEXT)
        && (name.local().equals("s") || name.local().equals("tab"));
  }

  private static String space(XmlNode element) {
    Integer count =
        element.attributes(name -> name.local().equals("c")).stream()
            .findFirst()
            .map(c -> Ints.tryParse(c.rawText()))
            .orElse(1);
    return element.name().local().equals("tab")
        ? "\t"
        : " ".repeat(Ints.constrainToRange(count, 1, MAX_SPACES));
  }

  private static boolean isBreak(NodeKind kind, Name name) {
    return kind == NodeKind.ELEMENT && BREAKS.contains(Ascii.toLowerCase(name.local()));
  }
}
