package org.oxql.adapter.path;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.XmlNode;

/** The values of XPath variables. Names ignore case, as the SQL identifiers that bind them do. */
final class Variables {
  private final Map<String, ? extends @Nullable Object> values;

  Variables(Map<String, ? extends @Nullable Object> values) {
    this.values = values;
  }

  /** A variable that holds a value becomes a literal; one that stays holds a node, or nothing. */
  Expr bound(Expr expression) {
    Object value = expression instanceof Expr.Variable variable ? valueOf(variable) : null;
    if (value == null || value instanceof XmlNode) {
      return expression;
    }
    if (value instanceof Number number) {
      // By way of its digits, a REAL 0.1 stays 0.1.
      return new Expr.Literal(Double.parseDouble(number.toString()));
    }
    return new Expr.Literal(value instanceof Boolean ? value : value.toString());
  }

  /** The node that a variable holds; null for SQL's NULL, which is the empty set. */
  @Nullable XmlNode node(Expr.Variable variable) {
    Object value = valueOf(variable);
    if (value != null && !(value instanceof XmlNode)) {
      throw new OxqlException(
          ErrorCode.WRONG_TYPE,
          "The XPath variable " + variable + " is used as nodes, so it must be passed as XML.");
    }
    return (XmlNode) value;
  }

  private @Nullable Object valueOf(Expr.Variable variable) {
    String name = variable.name();
    if (values.containsKey(name)) {
      return values.get(name);
    }
    for (String given : values.keySet()) {
      if (given.equalsIgnoreCase(name)) {
        return values.get(given);
      }
    }
    throw new OxqlException(
        ErrorCode.INVALID_STATEMENT,
        "The XPath variable %s has no value. Pass one, as in PASSING node, ? AS %s."
            .formatted(variable, name));
  }
}
