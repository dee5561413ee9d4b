package org.oxql.storage.ingest;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.MarkupScanner;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.parse.StrictReader;
import org.oxql.storage.ingest.parse.XmlDeclaration;
import org.oxql.storage.text.Whitespace;

/** Parses XML that a user gives as text into trees in memory. It reads no file at all. */
public final class XmlValues {
  private static final String SUBJECT = "The XML value is not well-formed";
  private static final String WRAPPER = "fragment";
  private static final Queue<DocumentParser> IDLE = new ArrayBlockingQueue<>(4);

  private XmlValues() {}

  /** The document node of a well-formed document. */
  public static XmlNode parse(String text) {
    String plain = withoutMark(text);
    XmlDeclaration declaration = XmlDeclaration.find(plain);
    try {
      return tree(declaration == null ? plain : plain.substring(declaration.start()));
    } catch (DocumentFault fault) {
      throw fault.about(SUBJECT);
    }
  }

  /** A document node around any number of elements and texts, or else a whole document. */
  public static XmlNode parseContent(String text) {
    String plain = withoutMark(text);
    if (hasDoctype(plain)) {
      return parse(plain);
    }
    XmlDeclaration declaration = XmlDeclaration.find(plain);
    String head =
        declaration == null ? "" : plain.substring(declaration.start(), declaration.end());
    String content = plain.substring(declaration == null ? 0 : declaration.end());
    try {
      XmlNode wrapped = tree(head + "<" + WRAPPER + ">" + content + "</" + WRAPPER + ">");
      TreeBuilder unwrapped = new TreeBuilder();
      List<XmlNode> nodes = Lists.newArrayList(wrapped.children().next().children());
      if (isDocument(nodes)) {
        nodes.removeIf(node -> node.kind() == NodeKind.TEXT);
      }
      nodes.forEach(node -> node.emit(unwrapped));
      return unwrapped.build();
    } catch (DocumentFault fault) {
      int shift = fault.line() == 1 ? WRAPPER.length() + "<>".length() : 0;
      int column = Math.max(1, fault.column() - shift);
      throw new DocumentFault(fault.code(), fault.reason(), fault.line(), column).about(SUBJECT);
    }
  }

  /** Whether there is one root element, so that the blanks around it are not text. */
  private static boolean isDocument(List<XmlNode> nodes) {
    return nodes.stream().filter(node -> node.kind() == NodeKind.ELEMENT).count() == 1
        && nodes.stream()
            .allMatch(node -> node.kind() != NodeKind.TEXT || Whitespace.isBlank(node.rawText()));
  }

  private static boolean hasDoctype(String text) {
    if (!text.contains("<!DOCTYPE")) {
      return false;
    }
    try {
      MarkupScanner scanner = new MarkupScanner(new StringReader(text));
      Set<MarkupScanner.Piece> decisive =
          EnumSet.of(
              MarkupScanner.Piece.DOCTYPE, MarkupScanner.Piece.START_TAG, MarkupScanner.Piece.END);
      while (!decisive.contains(scanner.peek())) {
        scanner.copy(Writer.nullWriter());
      }
      return scanner.peek() == MarkupScanner.Piece.DOCTYPE;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static XmlNode tree(String text) {
    TreeBuilder tree = new TreeBuilder();
    DocumentParser parser = Objects.requireNonNullElseGet(IDLE.poll(), DocumentParser::new);
    parser.parse(new StringReader(text), ResourceFinder.NONE, (root, dtd) -> tree, new Work());
    if (text.length() < StrictReader.BUFFER_BYTES) {
      // An idle parser still refers to its last tree, so only small ones are left behind.
      IDLE.offer(parser);
    }
    return tree.build();
  }
}
