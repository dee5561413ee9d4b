package org.oxql.adapter.sql.xml;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;

/** PostgreSQL's {@code xpath} and {@code xpath_exists}, which take a path, XML and namespaces. */
public final class XPathFunctions {
  private static final String XPATH = "XPATH";
  private static final String EXISTS = "XPATH_EXISTS";
  private static final Signature SIGNATURE =
      Signature.of(Argument.TEXT, Argument.XML).optional(Argument.VALUE);

  private XPathFunctions() {}

  public static List<Routine> all() {
    RelDataType array = SqlTypes.SHARED.createArrayType(SqlTypes.of(SqlTypeName.OTHER), -1);
    return List.of(
        new PathFunction(XPATH, array, XPathFunctions::copies),
        new PathFunction(
            EXISTS, SqlTypes.of(SqlTypeName.BOOLEAN), items -> items.iterator().hasNext()) {
          /** With namespaces that are known now it is an XMLEXISTS, which the indexes answer. */
          @Override
          public RexNode convert(RexBuilder builder, RelDataType type, List<RexNode> operands) {
            Object namespaces = operands.size() > 2 ? constant(operands.get(2)) : List.of();
            if (namespaces == null) {
              return super.convert(builder, type, operands);
            }
            return new XmlExists(context(namespaces))
                .convert(builder, type, List.of(operands.get(1), operands.get(0)));
          }
        });
  }

  private static List<XmlValue> copies(Iterable<Item> items) {
    return Lists.newArrayList(Iterables.transform(items, XPathFunctions::copy));
  }

  /**
   * The item as a value of its own, so that a second path finds it at the root and nothing around
   * it. The copy is made only when such a path needs it.
   */
  private static XmlValue copy(Item item) {
    XmlNode node = Queries.node(item, XPathFunctions::text);
    if (node.kind() == NodeKind.DOCUMENT) {
      return XmlValue.of(node);
    }
    Consumer<XmlHandler> events = XmlValue.of(node)::emitAsContent;
    return XmlValue.ofWriter(
        out -> {
          if (node.kind() == NodeKind.ELEMENT) {
            XmlSerializer.write(node, out);
          } else {
            events.accept(new XmlSerializer(out));
          }
        },
        () -> {
          TreeBuilder tree = new TreeBuilder();
          events.accept(tree);
          return tree.build();
        });
  }

  private static String text(Item item) {
    return item.value() instanceof Double number
        ? TextForms.write(number, SqlTypes.of(SqlTypeName.DOUBLE))
        : item.stringValue();
  }

  /** The value of a literal or of an array of literals, or else null. */
  private static @Nullable Object constant(RexNode expression) {
    RexNode bare = RexUtil.removeCast(expression);
    if (bare.isA(SqlKind.ARRAY_VALUE_CONSTRUCTOR)) {
      List<@Nullable Object> elements = new ArrayList<>();
      ((RexCall) bare).getOperands().forEach(element -> elements.add(constant(element)));
      return elements.contains(null) ? null : elements;
    }
    return bare instanceof RexLiteral literal ? Values.of(literal) : null;
  }

  private static XPathContext context(Object namespaces) {
    return new XPathContext(NamespaceArrays.read(namespaces), List.of());
  }

  private static class PathFunction extends Routine {
    PathFunction(String name, RelDataType type, Function<Iterable<Item>, Object> function) {
      super(
          name,
          SIGNATURE,
          ReturnTypes.explicit(SqlTypes.nullable(type, true)),
          body(name, function).strict());
    }

    private static Body body(String name, Function<Iterable<Item>, Object> function) {
      return a -> {
        XPathContext context = context(a.count() > 2 ? a.get(2) : List.of());
        return function.apply(
            context.items(context.use(name, a.text(0), List.of()), a.xml(1).node(), a));
      };
    }

    @Override
    public void checkConstants(Execution execution, @Nullable Object[] arguments) {
      if (arguments[0] instanceof String path) {
        Queries.xpath(path, Map.of());
      }
    }
  }
}
