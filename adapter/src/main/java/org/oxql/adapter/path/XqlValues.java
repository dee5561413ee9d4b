package org.oxql.adapter.path;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.NodeText;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Property;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.text.Casts;

/** Compiles the XQL expressions that may give no value, or several. */
final class XqlValues {
  private final Compiler compiler;

  XqlValues(Compiler compiler) {
    this.compiler = compiler;
  }

  /** Whether an expression that gives values is of this kind, rather than always giving one. */
  static boolean isList(Expr expression) {
    return expression instanceof Expr.Each
        || expression instanceof Expr.Method
        || Expressions.isCall(expression, Builtin.XQL_DATE);
  }

  Results<Item> compile(Expr expression) {
    if (expression instanceof Expr.Method method) {
      return focus -> valued(focus.node(), property(method.property(), focus));
    }
    if (expression instanceof Expr.Each each) {
      Results<XmlNode> nodes = compiler.nodes(each.nodes());
      Results<Item> step = compiler.items(each.step());
      return focus -> new ContextList(() -> nodes.open(focus)).open().flatMap(step::open);
    }
    Results<Item> texts = compiler.items(expression.operands().get(0));
    return focus -> texts.open(focus).flatMap(item -> valued(item.node(), date(item)));
  }

  private static Cursor<Item> valued(XmlNode origin, @Nullable Object value) {
    return value == null ? Cursor.empty() : Cursor.of(new Item(origin, value));
  }

  private static @Nullable Instant date(Item item) {
    return Casts.date(
        item.isNode() ? NodeText.start(item.node(), ValueTest.LONGEST_DATE) : item.text());
  }

  private static @Nullable Object property(Property property, Focus focus) {
    XmlNode node = focus.node();
    boolean qualified = node.kind() == NodeKind.ELEMENT || node.kind() == NodeKind.ATTRIBUTE;
    return switch (property) {
      case TEXT -> NodeText.of(node);
      case RAW_TEXT -> node.rawText();
      case NODE_TYPE -> nodeType(node.kind());
      case NODE_TYPE_STRING -> Item.nodeTypeString(node);
      case NODE_NAME -> present(node.name().written());
      case BASE_NAME -> qualified ? node.name().local() : null;
      case PREFIX -> present(node.name().prefix());
      case NAMESPACE -> present(node.name().namespace());
      case DATE -> date(Item.of(node));
      case INDEX -> (double) focus.index();
      case END -> focus.index() == focus.size() - 1;
    };
  }

  private static @Nullable String present(String text) {
    return text.isEmpty() ? null : text;
  }

  /** The numbers that DOM gives the kinds. */
  private static double nodeType(NodeKind kind) {
    return switch (kind) {
      case ELEMENT -> 1;
      case ATTRIBUTE -> 2;
      case TEXT -> 3;
      case PROCESSING_INSTRUCTION -> 7;
      case COMMENT -> 8;
      case DOCUMENT -> 9;
      case NAMESPACE -> 13;
    };
  }
}
