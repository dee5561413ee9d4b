package org.oxql.adapter.xmlql;

/** An expression of a query. */
sealed interface Value extends Item, Tag.Content {
  /** Where it starts in the text of the query. */
  int offset();

  /** A variable, named without its dollar sign. */
  record Variable(String name, int offset) implements Value {}

  /** A quoted string, or bare text. */
  record Text(String text, int offset) implements Value {}

  record Numeral(String digits, int offset) implements Value {}

  record Call(Operation operation, Value argument, int offset) implements Value {}

  /** The seven functions. */
  enum Operation {
    TEXT,
    NUMBER,
    COUNT,
    MIN,
    MAX,
    SUM,
    AVG;

    boolean isAggregate() {
      return this != TEXT && this != NUMBER;
    }
  }

  record Attribute(String name, Value value, int offset) {}
}
