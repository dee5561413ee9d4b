package org.oxql.adapter.sql.xml;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.function.Routine;

/** A function of the items of an XPath, which is NULL if the XML value or the path is. */
public abstract class XPathRoutine extends Routine {
  private final String functionName;
  private final XPathContext context;

  XPathRoutine(
      String name,
      XPathContext context,
      SqlTypeName result,
      Function<Iterable<Item>, @Nullable Object> function) {
    super(
        context.name(name),
        XPathContext.SIGNATURE,
        nullable(result),
        arguments ->
            XPathContext.lacksInput(arguments)
                ? null
                : function.apply(context.items(name, arguments, List.of())));
    this.functionName = name;
    this.context = context;
  }

  public final XPathContext context() {
    return context;
  }

  @Override
  public final RexNode convert(RexBuilder builder, RelDataType type, List<RexNode> operands) {
    return super.convert(builder, type, context.withPlainVariables(builder, operands));
  }

  @Override
  public final void checkConstants(Execution execution, @Nullable Object[] arguments) {
    context.check(functionName, execution, arguments, List.of());
  }
}
