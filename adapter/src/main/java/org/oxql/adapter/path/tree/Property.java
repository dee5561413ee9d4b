package org.oxql.adapter.path.tree;

import com.google.common.base.CaseFormat;

/** What an XQL method tells about the context node. */
public enum Property {
  /** Also {@code value()}. */
  TEXT(ResultType.STRING),
  RAW_TEXT(ResultType.STRING),
  NODE_TYPE(ResultType.NUMBER),
  NODE_TYPE_STRING(ResultType.STRING),
  NODE_NAME(ResultType.STRING),
  BASE_NAME(ResultType.STRING),
  PREFIX(ResultType.STRING),
  NAMESPACE(ResultType.STRING),
  DATE(ResultType.DATE),
  INDEX(ResultType.NUMBER),
  END(ResultType.BOOLEAN);

  private final ResultType type;

  Property(ResultType type) {
    this.type = type;
  }

  public ResultType type() {
    return type;
  }

  /** The name as a query spells it. */
  @Override
  public String toString() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
  }
}
