package org.oxql.adapter.sql.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.select.PathUse;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Arguments;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.storage.document.XmlNode;

/**
 * What one XMLEXISTS, XMLQUERY or XMLTABLE declares. The operands of each are the XML value, the
 * path, and then the values of the variables.
 *
 * @param namespaces URIs by prefix, where the empty prefix is the default
 */
public record XPathContext(Map<String, String> namespaces, List<String> variableNames) {
  public static final int FIRST_VARIABLE = 2;

  static final Signature SIGNATURE =
      Signature.of(Argument.XML, Argument.TEXT).thenAny(Argument.VALUE);

  /** The parsed path; prefixes that are not declared here are left to each document's root. */
  public PathQuery query(String path) {
    return Queries.xpath(path, namespaces);
  }

  /** The variables by name, given the values of all operands. */
  public Map<String, @Nullable Object> variables(@Nullable Object[] operands) {
    if (variableNames.isEmpty()) {
      return Map.of();
    }
    Map<String, @Nullable Object> variables = new HashMap<>();
    for (int i = 0; i < variableNames.size(); i++) {
      Object value = operands[FIRST_VARIABLE + i];
      variables.put(variableNames.get(i), value instanceof XmlValue xml ? xml.node() : value);
    }
    return variables;
  }

  /** A navigator that knows the variables. It is never bound anew, so lazy values may keep it. */
  Navigator navigator(Execution execution, Map<String, @Nullable Object> variables) {
    if (variables.isEmpty()) {
      return Queries.navigator(execution);
    }
    Bound bound = execution.memo(this, Bound.class, Bound::new);
    if (bound.navigator == null || !variables.equals(bound.variables)) {
      bound.navigator = new Navigator(execution.work(), variables, execution.useIndexes());
      bound.variables = variables;
    }
    return bound.navigator;
  }

  /** A path together with the paths of the columns, if any, that start from its nodes. */
  public PathUse use(String function, String path, List<XmlTableColumn> columns) {
    List<PathQuery> paths = new ArrayList<>();
    for (XmlTableColumn column : columns) {
      if (column.path() != null) {
        paths.add(query(column.path()));
      }
    }
    return new PathUse(function, query(path), paths);
  }

  /** The items of the path, whose first two operands must not be NULL. */
  Iterable<Item> items(String function, Arguments arguments, List<XmlTableColumn> columns) {
    return items(use(function, arguments.text(1), columns), arguments.xml(0).node(), arguments);
  }

  /** The items of a path from {@code node}. The arguments give the variables. */
  Iterable<Item> items(PathUse use, XmlNode node, Arguments arguments) {
    Execution execution = arguments.execution();
    PathQuery query = use.query();
    Queries.partialMatches(execution).visit(use, node);
    Map<String, @Nullable Object> variables = variables(arguments.all());
    Navigator navigator = navigator(execution, variables);
    return () -> Queries.items(execution, navigator, query, variables, node);
  }

  /** Parses the paths of a call before its first row, if they are known by then. */
  void check(
      String function,
      Execution execution,
      @Nullable Object[] operands,
      List<XmlTableColumn> columns) {
    if (operands[1] instanceof String path) {
      Queries.partialMatches(execution).announce(use(function, path, columns));
    }
  }

  /** The operands with every variable of a type that XPath lacks, such as DATE, made text. */
  List<RexNode> withPlainVariables(RexBuilder builder, List<RexNode> operands) {
    List<RexNode> plain = new ArrayList<>(operands);
    for (int i = FIRST_VARIABLE; i < FIRST_VARIABLE + variableNames.size(); i++) {
      RelDataType type = plain.get(i).getType();
      if (SqlTypeUtil.isDatetime(type)
          || SqlTypeUtil.isBinary(type)
          || SqlTypeUtil.isInterval(type)) {
        Routine.Body text = arguments -> TextForms.writeForXml(arguments.get(0), type);
        RelDataType result = SqlTypes.nullable(SqlTypes.of(SqlTypeName.VARCHAR), true);
        plain.set(
            i, Routine.callOf(builder, "XML TEXT", result, List.of(plain.get(i)), text.strict()));
      }
    }
    return plain;
  }

  /** The function's name, followed by what is declared, so that different calls differ. */
  String name(String function) {
    return function
        + (namespaces.isEmpty() ? "" : " " + namespaces)
        + (variableNames.isEmpty() ? "" : " " + variableNames);
  }

  static boolean lacksInput(Arguments arguments) {
    return arguments.orNull(0) == null || arguments.orNull(1) == null;
  }

  private static final class Bound {
    private Map<String, @Nullable Object> variables = Map.of();
    private @Nullable Navigator navigator;
  }
}
