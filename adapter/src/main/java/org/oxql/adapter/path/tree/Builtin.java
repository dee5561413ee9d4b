package org.oxql.adapter.path.tree;

import java.util.Locale;

/** The functions. Parsers fill in an argument that defaults to the context node. */
public enum Builtin {
  /** XPath's {@code last()} and XQL's {@code count()}: the length of the context list. */
  LAST(ResultType.NUMBER, 0, 0),
  POSITION(ResultType.NUMBER, 0, 0),
  /** In both languages; XQL's {@code P!count()} too. */
  COUNT(ResultType.NUMBER, 1, 1),
  ID(ResultType.NODES, 1, 1),
  LOCAL_NAME(ResultType.STRING, 0, 1),
  NAMESPACE_URI(ResultType.STRING, 0, 1),
  NAME(ResultType.STRING, 0, 1),
  STRING(ResultType.STRING, 0, 1),
  CONCAT(ResultType.STRING, 2, Integer.MAX_VALUE),
  STARTS_WITH(ResultType.BOOLEAN, 2, 2),
  CONTAINS(ResultType.BOOLEAN, 2, 2),
  SUBSTRING_BEFORE(ResultType.STRING, 2, 2),
  SUBSTRING_AFTER(ResultType.STRING, 2, 2),
  SUBSTRING(ResultType.STRING, 2, 3),
  STRING_LENGTH(ResultType.NUMBER, 0, 1),
  NORMALIZE_SPACE(ResultType.STRING, 0, 1),
  TRANSLATE(ResultType.STRING, 3, 3),
  BOOLEAN(ResultType.BOOLEAN, 1, 1),
  LANG(ResultType.BOOLEAN, 1, 1),
  NUMBER(ResultType.NUMBER, 0, 1),
  SUM(ResultType.NUMBER, 1, 1),
  FLOOR(ResultType.NUMBER, 1, 1),
  CEILING(ResultType.NUMBER, 1, 1),
  ROUND(ResultType.NUMBER, 1, 1),
  XQL_ANCESTOR(ResultType.NODES, 1, 1),
  XQL_ID(ResultType.NODES, 1, 1),
  XQL_DATE(ResultType.DATE, 1, 1);

  private static final String XQL_ONLY = "XQL_";

  private final ResultType type;
  private final int fewestArguments;
  private final int mostArguments;

  Builtin(ResultType type, int fewestArguments, int mostArguments) {
    this.type = type;
    this.fewestArguments = fewestArguments;
    this.mostArguments = mostArguments;
  }

  public ResultType type() {
    return type;
  }

  public int fewestArguments() {
    return fewestArguments;
  }

  public int mostArguments() {
    return mostArguments;
  }

  public boolean isInXpath() {
    return !name().startsWith(XQL_ONLY);
  }

  /** The name as a query spells it. */
  @Override
  public String toString() {
    return name().replace(XQL_ONLY, "").toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
