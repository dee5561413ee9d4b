package org.oxql.adapter.path;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.text.Whitespace;

/** Compiles {@code id()}. A document is read only as far as needed, and only once. */
final class Identifiers {
  private static final int MOST_REMEMBERED = 200_000;
  private static final Splitter PIECES =
      Splitter.on(CharMatcher.forPredicate(Whitespace::is)).omitEmptyStrings();

  private final Compiler compiler;
  private final boolean countsPlainId;
  private final PerDocument<Index> indexes;

  /** Only in XQL does {@code countsPlainId} make any attribute named {@code id} an identifier. */
  Identifiers(Compiler compiler, boolean countsPlainId) {
    this.compiler = compiler;
    this.countsPlainId = countsPlainId;
    this.indexes = new PerDocument<>(compiler.documents(), PerDocument.FEW);
  }

  Results<XmlNode> compile(Expr argument) {
    Results<Item> items = compiler.items(argument);
    return focus -> {
      Index index =
          indexes.get(focus.node(), () -> new Index(compiler.documents().of(focus.node())));
      Cursor<XmlNode> found =
          items
              .open(focus)
              .map(item -> countsPlainId ? item.text() : item.stringValue())
              .flatMap(text -> Cursor.over(PIECES.split(text).iterator()))
              .flatMap(identifier -> Cursor.of(index.find(identifier)));
      return NodeSorter.sorted(found, compiler.work());
    };
  }

  private Cursor<XmlNode> identifyingAttributes(XmlNode document) {
    return compiler
        .walker(NodeTest.of(NodeKind.ELEMENT))
        .along(Axis.DESCENDANT, document)
        .flatMap(element -> Cursor.over(element.attributes().iterator()))
        .filter(
            attribute ->
                attribute.isId()
                    || isXmlId(attribute)
                    || (countsPlainId && attribute.name().written().equals("id")));
  }

  private static boolean isXmlId(XmlNode attribute) {
    return attribute.name().written().equals("xml:id");
  }

  private static String identifier(XmlNode attribute) {
    return isXmlId(attribute) ? Whitespace.trim(attribute.rawText()) : attribute.rawText();
  }

  /** The positions of the identifying attributes met so far in one document. */
  private final class Index {
    private final XmlNode document;
    private final Cursor<XmlNode> unread;
    private final Map<String, Long> positions = new HashMap<>();

    Index(XmlNode document) {
      this.document = document;
      this.unread = identifyingAttributes(document);
    }

    @Nullable XmlNode find(String wanted) {
      Long position = positions.get(wanted);
      XmlNode attribute = position != null ? Backwards.locate(document, position) : readOn(wanted);
      return attribute == null ? null : attribute.parent();
    }

    private @Nullable XmlNode readOn(String wanted) {
      while (positions.size() < MOST_REMEMBERED) {
        XmlNode attribute = unread.next();
        if (attribute == null) {
          return null;
        }
        String identifier = identifier(attribute);
        positions.putIfAbsent(identifier, attribute.position());
        if (identifier.equals(wanted)) {
          return attribute;
        }
      }
      return identifyingAttributes(document).filter(one -> identifier(one).equals(wanted)).next();
    }
  }
}
