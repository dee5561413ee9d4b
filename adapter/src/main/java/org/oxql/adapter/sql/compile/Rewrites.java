package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCollectionTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlPosixRegexOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Operators;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.ArrayCast;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.function.DateParts;
import org.oxql.adapter.sql.function.FunctionTable;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.parse.DistinctOn;
import org.oxql.adapter.sql.parse.Place;
import org.oxql.adapter.sql.parse.Trees;
import org.oxql.adapter.sql.parse.TypeNames;
import org.oxql.adapter.sql.parse.XmlSyntax;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.xml.XmlChecks;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Puts routines in the place of the calls that the parser made, before names are resolved. */
final class Rewrites {
  private static final Map<String, SqlOperator> SYNONYMS =
      Map.of("RANDOM", SqlStdOperatorTable.RAND, "IFNULL", SqlStdOperatorTable.COALESCE);

  /** What the parser calls TRANSLATE, and the JDBC escapes that mean the same as a routine. */
  private static final Map<String, String> ROUTINE_NAMES =
      Map.of(
          "TRANSLATE3",
          "TRANSLATE",
          "{FN ROUND}",
          "ROUND",
          "{FN TRUNCATE}",
          "TRUNCATE",
          "{FN LENGTH}",
          "LENGTH",
          "{FN SUBSTRING}",
          "SUBSTRING");

  private static final Routine NULLABLE =
      new Routine(
          "NULLABLE",
          Signature.of(Argument.VALUE),
          ReturnTypes.ARG0_FORCE_NULLABLE,
          a -> a.orNull(0));

  /** A row as a list, which unlike Calcite's rows equals another with the same values. */
  private static final Routine ROW_KEY =
      new Routine(
          "ROW KEY",
          Signature.ANY,
          ReturnTypes.explicit(SqlTypes.SHARED.createArrayType(SqlTypes.of(SqlTypeName.ANY), -1)),
          a -> Arrays.asList(a.all()));

  /** Checks the right side of MEMBER OF, for whose wrong type Calcite has no message. */
  private static final Routine MULTISET =
      new Routine(
          "MULTISET OPERAND",
          Signature.of(Argument.VALUE),
          Rewrites::multisetType,
          a -> a.orNull(0));

  private static final Set<String> MOMENTS = Set.of("DATE", "TIME", "TIMESTAMP");

  private static final Set<String> CHOICES = Set.of("COALESCE", "IFNULL", "GREATEST", "LEAST");

  private static final Set<String> OWN_UNITS = Set.of("dow", "epoch", "second");

  /**
   * Calcite's code for NTH_VALUE does not compile with a primitive value. The others are NULL for a
   * single row, which Calcite expects only where their operand can be.
   */
  private static final Set<String> WITH_NULLABLE_OPERAND =
      Set.of("NTH_VALUE", "VARIANCE", "VAR_SAMP", "STDDEV", "STDDEV_SAMP", "COVAR_SAMP");

  private Rewrites() {}

  /** A literal such as {@code TIMESTAMP '...'} reads its text just as CAST does. */
  static SqlNode of(SqlUnknownLiteral literal) {
    if (!MOMENTS.contains(literal.tag)) {
      return literal;
    }
    SqlParserPos position = literal.getParserPosition();
    RelDataType type = SqlTypes.of(SqlTypeName.valueOf(literal.tag));
    try {
      Conversions.assign(literal.getValue(), type);
    } catch (OxqlException invalid) {
      throw Place.of(position).error(invalid.code(), String.valueOf(invalid.getMessage()), invalid);
    }
    return new Cast(type, false)
        .createCall(position, SqlLiteral.createCharString(literal.getValue(), position));
  }

  static SqlNode of(SqlCall call) {
    SqlNode replaced = replace(call);
    if (replaced instanceof SqlCall result) {
      TextOperands.mark(result);
    }
    return replaced;
  }

  private static SqlNode replace(SqlCall call) {
    SqlOperator operator = call.getOperator();
    SqlParserPos position = call.getParserPosition();
    if (operator instanceof Routine) {
      return call;
    }
    if (operator.getName().equals("^")) {
      throw Place.of(position)
          .error(ErrorCode.UNKNOWN_FUNCTION, "There is no operator ^. Use POWER(x, y).");
    }
    if (operator.equals(XmlSyntax.IS_DOCUMENT) || operator.equals(XmlSyntax.IS_NOT_DOCUMENT)) {
      SqlNode test = XmlChecks.IS_DOCUMENT.createCall(position, call.getOperandList());
      return operator.equals(XmlSyntax.IS_DOCUMENT)
          ? test
          : SqlStdOperatorTable.NOT.createCall(position, test);
    }
    if (operator.equals(SqlStdOperatorTable.MEMBER_OF)) {
      call.setOperand(1, MULTISET.createCall(position, call.<SqlNode>operand(1)));
    }
    if (operator instanceof SqlPosixRegexOperator regex) {
      return regexMatch(call, regex.getName());
    }
    return switch (call.getKind()) {
      case CAST, SAFE_CAST -> cast(call);
      case TRIM -> trim(call);
      case EXTRACT -> extract(call);

      case ORDER_BY -> orderBy((SqlOrderBy) call);
      case SELECT -> select((SqlSelect) call);
      case WITHIN_GROUP, FILTER -> OrderedAggregates.withinGroup(call);
      case EXISTS, UNIQUE -> requireQuery(call);
      case VALUES -> values(call);
      case SOME, ALL -> quantified(call);
      case OVER -> OrderedAggregates.over(call);
      case CONTAINS ->
          call.operand(0).getKind() == SqlKind.ROW
              ? call
              : Operators.CONTAINS.createCall(position, call.getOperandList());
      default -> operator instanceof SqlFunction ? function(call) : call;
    };
  }

  /**
   * For {@code <> ANY} and {@code = ALL} Calcite takes any column named c or d for a count of its
   * own.
   */
  private static SqlNode quantified(SqlCall call) {
    SqlParserPos position = call.getParserPosition();
    if (call.operand(1) instanceof SqlNodeList list
        && list.size() == 1
        && list.get(0) instanceof SqlCall array
        && array.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR) {
      // As a list, the elements get their types and NULLs right.
      call.setOperand(1, new SqlNodeList(array.getOperandList(), list.getParserPosition()));
    }
    boolean some = call.getOperator().equals(SqlStdOperatorTable.SOME_NE);
    if (!some && !call.getOperator().equals(SqlStdOperatorTable.ALL_EQ)) {
      return call;
    }
    SqlNode below =
        (some ? SqlStdOperatorTable.SOME_LT : SqlStdOperatorTable.ALL_LE)
            .createCall(position, call.getOperandList());
    SqlNode above =
        (some ? SqlStdOperatorTable.SOME_GT : SqlStdOperatorTable.ALL_GE)
            .createCall(position, Trees.copy(call.operand(0)), Trees.copy(call.operand(1)));
    return (some ? SqlStdOperatorTable.OR : SqlStdOperatorTable.AND)
        .createCall(position, below, above);
  }

  private static RelDataType multisetType(SqlOperatorBinding call) {
    if (call.getOperandType(0).getSqlTypeName() != SqlTypeName.MULTISET) {
      throw new OxqlException(
          ErrorCode.WRONG_TYPE, "MEMBER OF takes a MULTISET. For an array, write = ANY (array).");
    }
    return call.getOperandType(0);
  }

  /** Calcite would leave {@code 1} a decimal in a column that {@code 1e0} makes one of doubles. */
  private static SqlNode values(SqlCall values) {
    List<SqlCall> rows = values.getOperandList().stream().map(row -> (SqlCall) row).toList();
    Set<Integer> approximate = new HashSet<>();
    for (SqlCall row : rows) {
      for (int i = 0; i < row.operandCount(); i++) {
        if (row.operand(i) instanceof SqlNumericLiteral number && !number.isExact()) {
          approximate.add(i);
        }
      }
    }
    for (SqlCall row : rows) {
      for (int i : approximate) {
        if (i < row.operandCount() && row.operand(i) instanceof SqlNumericLiteral number) {
          row.setOperand(
              i, SqlLiteral.createApproxNumeric(number.toValue(), number.getParserPosition()));
        }
      }
    }
    return values;
  }

  private static SqlNode requireQuery(SqlCall call) {
    if (!call.operand(0).isA(SqlKind.QUERY)) {
      throw Place.of(call.getParserPosition())
          .error(ErrorCode.SYNTAX, call.getOperator().getName() + " takes a query such as SELECT.");
    }
    return call;
  }

  private static SqlNode select(SqlSelect select) {
    DistinctOn.expand(select, List.of());
    FunctionAliases.add(select);
    return select;
  }

  private static SqlNode orderBy(SqlOrderBy order) {
    DistinctOn.expand(order.query, order.orderList);
    return withinRange(order);
  }

  /** Changes the operands of those aggregates and window functions that Calcite gets wrong. */
  private static void adjustOperands(String name, SqlCall call) {
    if ((name.equals("LEAD") || name.equals("LAG")) && call.operandCount() == 3) {
      SqlNode value = call.operand(0);
      SqlNode fallback = call.operand(2);
      call.setOperand(0, inCommonType(value, fallback));
      // With a default that is not NULL, Calcite would take the result never to be NULL.
      call.setOperand(
          2, NULLABLE.createCall(call.getParserPosition(), inCommonType(fallback, value)));
    }
    if (name.equals("COUNT")
        && call.operandCount() == 1
        && call.operand(0) instanceof SqlCall row
        && row.getKind() == SqlKind.ROW) {
      call.setOperand(0, ROW_KEY.createCall(row.getParserPosition(), row.getOperandList()));
    }

    if (WITH_NULLABLE_OPERAND.contains(name) && call.operandCount() > 0) {
      call.setOperand(0, NULLABLE.createCall(call.getParserPosition(), call.<SqlNode>operand(0)));
    }
  }

  private static SqlNode function(SqlCall call) {
    String name = Ascii.toUpperCase(call.getOperator().getName());
    if (call.operandCount() == 0 && CHOICES.contains(name)) {
      throw Place.of(call.getParserPosition())
          .error(ErrorCode.INVALID_STATEMENT, "The function " + name + " needs an argument.");
    }
    adjustOperands(name, call);
    if (call.getOperator() instanceof SqlJdbcFunctionCall && !ROUTINE_NAMES.containsKey(name)) {
      // Calcite knows the escapes in upper case only.
      return new SqlJdbcFunctionCall(name.substring("{FN ".length(), name.length() - 1))
          .createCall(call.getParserPosition(), call.getOperandList());
    }
    if (name.equals("DATE_PART") && call.operandCount() == 2) {
      return datePart(call.operand(0), call.operand(1), call.getParserPosition());
    }

    if (name.matches("PERCENTILE_(CONT|DISC)")) {
      throw Place.of(call.getParserPosition())
          .error(
              ErrorCode.INVALID_STATEMENT, name + " needs WITHIN GROUP (ORDER BY value) after it.");
    }
    if (name.equals("AGE")) {
      throw Place.of(call.getParserPosition())
          .error(
              ErrorCode.UNKNOWN_FUNCTION,
              "AGE works only inside EXTRACT or DATE_PART, as in EXTRACT(YEAR FROM AGE(a, b)).");
    }
    SqlOperator ours = FunctionTable.routine(ROUTINE_NAMES.getOrDefault(name, name));
    SqlOperator chosen = ours != null ? ours : SYNONYMS.get(name);
    if (chosen == null
        && call.getOperator() instanceof SqlUnresolvedFunction unresolved
        && !FunctionTable.exists(name)) {
      // Later, Calcite would first complain of its arguments or of the place where it stands.
      throw Place.of(call.getParserPosition())
          .error(ErrorCode.UNKNOWN_FUNCTION, FunctionTable.noFunction(unresolved.getName()));
    }
    return chosen == null
        ? call
        : chosen.createCall(
            call.getFunctionQuantifier(), call.getParserPosition(), call.getOperandList());
  }

  private static SqlNode inCommonType(SqlNode value, SqlNode other) {
    SqlParserPos position = value.getParserPosition();
    return new SqlCase(
        position,
        null,
        SqlNodeList.of(SqlLiteral.createBoolean(true, position)),
        SqlNodeList.of(value),
        Trees.copy(other));
  }

  private static SqlNode cast(SqlCall call) {
    if (call.operandCount() != 2 || !(call.operand(1) instanceof SqlDataTypeSpec type)) {
      return call;
    }
    if (call.getKind() == SqlKind.CAST
        && type.getTypeNameSpec() instanceof SqlCollectionTypeNameSpec array) {
      RelDataType element =
          TypeNames.resolve(
              new SqlDataTypeSpec(array.getElementTypeName(), type.getParserPosition()));
      return ArrayCast.to(element).createCall(call.getParserPosition(), call.<SqlNode>operand(0));
    }
    return new Cast(TypeNames.resolve(type), call.getKind() == SqlKind.SAFE_CAST)
        .createCall(call.getParserPosition(), call.<SqlNode>operand(0));
  }

  /** Calcite counts rows in an int, so a larger LIMIT, which people write for none, is dropped. */
  private static SqlNode withinRange(SqlOrderBy order) {
    if (isHuge(order.offset)) {
      throw Place.of(order.getParserPosition())
          .error(ErrorCode.OUT_OF_RANGE, "OFFSET can be at most " + Integer.MAX_VALUE + ".");
    }
    return isHuge(order.fetch)
        ? new SqlOrderBy(
            order.getParserPosition(), order.query, order.orderList, order.offset, null)
        : order;
  }

  private static boolean isHuge(@Nullable SqlNode count) {
    return count instanceof SqlLiteral literal
        && literal.getValueAs(BigDecimal.class).doubleValue() > Integer.MAX_VALUE;
  }

  private static SqlNode trim(SqlCall call) {
    String name =
        switch (call.<SqlLiteral>operand(0).getValueAs(SqlTrimFunction.Flag.class)) {
          case BOTH -> "BTRIM";
          case LEADING -> "LTRIM";
          case TRAILING -> "RTRIM";
        };
    return call(name, call.getParserPosition(), call.operand(2), call.operand(1));
  }

  /** Calcite drops fractions of a second, and counts the days of the week from 1, not 0. */
  private static SqlNode extract(SqlCall call) {
    SqlParserPos position = call.getParserPosition();
    SqlIntervalQualifier qualifier = call.operand(0);
    String unit =
        Ascii.toLowerCase(
            requireNonNullElse(qualifier.timeFrameName, qualifier.getStartUnit().name()));
    SqlNode source = call.operand(1);
    return OWN_UNITS.contains(unit) || isAge(source)
        ? datePart(SqlLiteral.createCharString(unit, position), source, position)
        : call;
  }

  private static SqlNode datePart(SqlNode unit, SqlNode source, SqlParserPos position) {
    if (!isAge(source)) {
      return call("DATE_PART", position, unit, source);
    }
    List<SqlNode> operands = new ArrayList<>(List.of(unit));
    operands.addAll(((SqlCall) source).getOperandList());
    return DateParts.OF_AGE.createCall(position, operands);
  }

  private static boolean isAge(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator().isName("AGE", false);
  }

  private static SqlNode regexMatch(SqlCall call, String name) {
    SqlParserPos position = call.getParserPosition();
    SqlNode flags = SqlLiteral.createCharString(name.contains("INSENSITIVE") ? "i" : "", position);
    SqlNode match = call("REGEXP_LIKE", position, call.operand(0), call.operand(1), flags);
    return name.startsWith("NEGATED") ? SqlStdOperatorTable.NOT.createCall(position, match) : match;
  }

  private static SqlNode call(String routine, SqlParserPos position, SqlNode... operands) {
    return requireNonNull(FunctionTable.routine(routine)).createCall(position, operands);
  }
}
