package org.oxql.adapter.path.tree;

/** The six ways to compare. */
public enum Operator {
  EQUAL("="),
  NOT_EQUAL("!="),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">=");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  /** Whether the operator holds for two values whose {@code compareTo} gave {@code order}. */
  public boolean holds(int order) {
    return holds(order, 0);
  }

  /** Compares as IEEE 754 does: NaN differs from everything and has no order. */
  public boolean holds(double left, double right) {
    return switch (this) {
      case EQUAL -> left == right;
      case NOT_EQUAL -> left != right;
      case LESS -> left < right;
      case LESS_OR_EQUAL -> left <= right;
      case GREATER -> left > right;
      case GREATER_OR_EQUAL -> left >= right;
    };
  }

  public boolean isOrdering() {
    return this != EQUAL && this != NOT_EQUAL;
  }

  /** The operator that says the same with its operands swapped. */
  public Operator swapped() {
    return switch (this) {
      case EQUAL, NOT_EQUAL -> this;
      case LESS -> GREATER;
      case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
      case GREATER -> LESS;
      case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
    };
  }

  @Override
  public String toString() {
    return symbol;
  }
}
