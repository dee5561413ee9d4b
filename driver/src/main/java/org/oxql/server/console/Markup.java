package org.oxql.server.console;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;

/** Spells nodes as tokens for the viewer. */
final class Markup {
  private static final int MOST_ATTRIBUTES = 40;
  private static final int LONGEST_VALUE = 500;
  private static final int MOST_INLINE_NODES = 60;
  private static final int LONGEST_INLINE = 4000;

  private final Terms terms;

  Markup(Terms terms) {
    this.terms = terms;
  }

  static int length(List<Token> tokens) {
    return tokens.stream().mapToInt(token -> token.text().length()).sum();
  }

  List<Token> startTag(XmlNode element, String close) {
    List<Token> tokens = new ArrayList<>();
    tokens.add(new Token(Token.TAG, "<" + element.name().written()));
    List<XmlNode> attributes = new ArrayList<>(element.namespaceDeclarations());
    attributes.addAll(element.attributes());
    for (XmlNode attribute : Iterables.limit(attributes, MOST_ATTRIBUTES)) {
      String name = attribute.name().written();
      if (attribute.kind() == NodeKind.NAMESPACE) {
        name = name.isEmpty() ? "xmlns" : "xmlns:" + name;
      }
      tokens.add(new Token(Token.ATTRIBUTE, " " + Token.shorten(name, LONGEST_VALUE) + "=\""));
      tokens.add(new Token(Token.VALUE, Token.shorten(attribute.rawText(), LONGEST_VALUE)));
      tokens.add(new Token(Token.ATTRIBUTE, "\""));
    }
    if (attributes.size() > MOST_ATTRIBUTES) {
      tokens.add(new Token(Token.NOTE, " … " + (attributes.size() - MOST_ATTRIBUTES) + " more"));
    }
    tokens.add(new Token(Token.TAG, close));
    return tokens;
  }

  static Token endTag(XmlNode element) {
    return new Token(Token.TAG, "</" + element.name().written() + ">");
  }

  /** The start tag, the first words and the end tag. */
  List<Token> folded(XmlNode element) {
    List<Token> tokens = startTag(element, ">");
    tokens.add(new Token(Token.NOTE, " " + Nodes.excerpt(element, 70) + " "));
    tokens.add(endTag(element));
    return tokens;
  }

  /** All that a text, a comment or an instruction shows. */
  static String content(XmlNode node) {
    return switch (node.kind()) {
      case COMMENT -> "<!--" + node.rawText() + "-->";
      case PROCESSING_INSTRUCTION -> "<?" + node.name().written() + " " + node.rawText() + "?>";
      case TEXT, DOCUMENT, ELEMENT, ATTRIBUTE, NAMESPACE -> node.rawText();
    };
  }

  /** A part of the {@link #content} of a node. */
  List<Token> piece(XmlNode node, String piece) {
    return node.kind() == NodeKind.TEXT ? terms.mark(piece) : List.of(new Token(Token.NOTE, piece));
  }

  /** A short element that is empty or has text of its own, whole; otherwise null. */
  @Nullable List<Token> inline(XmlNode element) {
    Iterator<XmlNode> children = element.children();
    if (!children.hasNext()) {
      return startTag(element, "/>");
    }
    if (element.end() - element.position() > MOST_INLINE_NODES) {
      return null;
    }
    List<XmlNode> all = Lists.newArrayList(children);
    boolean hasText =
        all.stream()
            .anyMatch(
                child ->
                    child.kind() == NodeKind.TEXT && (all.size() == 1 || !Nodes.isBlank(child)));
    List<Token> tokens = new ArrayList<>();
    return hasText && append(element, tokens) ? tokens : null;
  }

  /** Says whether the line is still short enough. */
  private boolean append(XmlNode node, List<Token> tokens) {
    if (node.kind() != NodeKind.ELEMENT) {
      String content = content(node);
      if (length(tokens) + content.length() > LONGEST_INLINE) {
        return false;
      }
      tokens.addAll(piece(node, content));
      return true;
    }
    Iterator<XmlNode> children = node.children();
    boolean empty = !children.hasNext();
    tokens.addAll(startTag(node, empty ? "/>" : ">"));
    while (children.hasNext()) {
      if (!append(children.next(), tokens)) {
        return false;
      }
    }
    if (!empty) {
      tokens.add(endTag(node));
    }
    return length(tokens) <= LONGEST_INLINE;
  }
}
