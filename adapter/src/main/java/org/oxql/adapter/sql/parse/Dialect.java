package org.oxql.adapter.sql.parse;

import org.apache.calcite.sql.validate.SqlAbstractConformance;

/** What is accepted beyond standard SQL. */
public final class Dialect extends SqlAbstractConformance {
  private final boolean aliasesInGrouping;

  /** With {@code aliasesInGrouping}, GROUP BY and HAVING may name what the select list names. */
  public Dialect(boolean aliasesInGrouping) {
    this.aliasesInGrouping = aliasesInGrouping;
  }

  @Override
  public boolean isGroupByAlias() {
    return aliasesInGrouping;
  }

  @Override
  public boolean isHavingAlias() {
    return aliasesInGrouping;
  }

  @Override
  public boolean isGroupByOrdinal() {
    return true;
  }

  @Override
  public boolean isBangEqualAllowed() {
    return true;
  }

  @Override
  public boolean isPercentRemainderAllowed() {
    return true;
  }

  @Override
  public boolean isLimitStartCountAllowed() {
    return true;
  }

  @Override
  public boolean isOffsetLimitAllowed() {
    return true;
  }

  @Override
  public boolean allowNiladicParentheses() {
    return true;
  }

  @Override
  public boolean allowPluralTimeUnits() {
    return true;
  }

  @Override
  public boolean allowExplicitRowValueConstructor() {
    return true;
  }

  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }
}
