package org.oxql.adapter.path.tree;

import java.util.List;
import java.util.stream.Collectors;

/** An XQL query as CONTAINS reads it: a condition on the node of a row. */
public sealed interface RowPattern {
  /** A relative path, with {@code .//} already put before it where due. True if it selects any. */
  record Inside(Expr expression) implements RowPattern {
    @Override
    public String toString() {
      return expression.toString();
    }
  }

  /**
   * An absolute path. True for a document if it selects anything; for another node if it selects
   * that node, or one of its attributes or text children.
   */
  record Selects(Expr expression) implements RowPattern {
    @Override
    public String toString() {
      return expression.toString();
    }
  }

  /** Any other query, evaluated from the row's node for its truth. */
  record Plain(Expr expression) implements RowPattern {
    @Override
    public String toString() {
      return expression.toString();
    }
  }

  /** Every part holds. */
  record And(List<RowPattern> parts) implements RowPattern {
    @Override
    public String toString() {
      return joined(parts, ") and (");
    }
  }

  /** At least one part holds. */
  record Or(List<RowPattern> parts) implements RowPattern {
    @Override
    public String toString() {
      return joined(parts, ") or (");
    }
  }

  /** The part does not hold. */
  record Not(RowPattern part) implements RowPattern {
    @Override
    public String toString() {
      return "not(" + part + ")";
    }
  }

  private static String joined(List<RowPattern> parts, String separator) {
    return parts.stream()
        .map(RowPattern::toString)
        .collect(Collectors.joining(separator, "(", ")"));
  }
}
