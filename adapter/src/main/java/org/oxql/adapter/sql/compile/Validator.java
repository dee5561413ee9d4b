package org.oxql.adapter.sql.compile;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.Resources;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorException;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.function.DateFunctions;
import org.oxql.adapter.sql.function.FunctionTable;
import org.oxql.adapter.sql.parse.Dialect;
import org.oxql.adapter.sql.parse.Place;
import org.oxql.storage.ErrorCode;

/** Calcite's validator with OXQL's functions, names and types of parameters. Used once. */
final class Validator extends SqlValidatorImpl {
  private static final Pattern CONTEXT_VARIABLE =
      Pattern.compile("(?i)CURRENT_\\w+|LOCALTIME(STAMP)?|(SESSION|SYSTEM)_USER");

  private final Reading reading;
  private final Spellings spellings;
  private final Map<CalciteContextException, SqlCall> callsAtFault = new HashMap<>();
  private final Map<Integer, RelDataType> declared;
  private final Map<Integer, RelDataType> parameterTypes = new HashMap<>();
  private final Set<SqlDynamicParam> parameters =
      Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<SqlParserPos, String> functions = new HashMap<>();
  private final Set<String> aliases = new HashSet<>();
  private final Set<String> tableColumns = new LinkedHashSet<>();
  private final Set<String> columnsSeen = new LinkedHashSet<>();
  private final Set<List<String>> tablesSeen = new LinkedHashSet<>();
  private final Tables.Visibility visibility;

  /** How names are read where a column of the same name would come first. */
  record Reading(boolean userIsFunction, boolean aliasesInGrouping) {}

  /** A validator for which the parameters in {@code declared} have those types. */
  Validator(
      Tables tables,
      Reading reading,
      Map<Integer, RelDataType> declared,
      Spellings.OfTables columns) {
    super(
        FunctionTable.OPERATORS,
        tables,
        tables.getTypeFactory(),
        SqlValidator.Config.DEFAULT
            .withIdentifierExpansion(true)
            .withConformance(new Dialect(reading.aliasesInGrouping()))
            .withTypeCoercionFactory(Coercion::new));
    this.reading = reading;
    this.declared = declared;
    this.spellings = new Spellings(this, columns);
    this.visibility = tables.visibility();
  }

  /** After validation, the type of each parameter by its index. */
  Map<Integer, RelDataType> parameterTypes() {
    for (SqlDynamicParam parameter : parameters) {
      if (!parameterTypes.containsKey(parameter.getIndex())) {
        throw Place.of(parameter.getParserPosition())
            .error(
                ErrorCode.WRONG_TYPE,
                "Nothing tells the type of this parameter. Write CAST(? AS type).");
      }
    }
    return Map.copyOf(parameterTypes);
  }

  /** The call that a failure of this validation is about, if it is about one. */
  @Nullable SqlCall callAtFault(CalciteContextException failure) {
    return callsAtFault.get(failure);
  }

  @Override
  public CalciteContextException newValidationError(
      SqlNode node, Resources.ExInst<SqlValidatorException> problem) {
    CalciteContextException failure = super.newValidationError(node, problem);
    if (node instanceof SqlCall call) {
      callsAtFault.put(failure, call);
    }
    return failure;
  }

  Spellings spellings() {
    return spellings;
  }

  /** The name, in lower case, of the function that was written at a place, whatever it became. */
  @Nullable String functionAt(SqlParserPos position) {
    return functions.get(position);
  }

  /** A column's name as its table spells it, which Calcite forgets on the way out of a subquery. */
  String spelling(String column) {
    return aliases.contains(column) || tableColumns.contains(column)
        ? column
        : tableColumns.stream().filter(column::equalsIgnoreCase).findFirst().orElse(column);
  }

  /** The columns of the tables met so far, among which a misspelt name may be found. */
  Set<String> columnsSeen() {
    return columnsSeen;
  }

  /** The schema and the name of each table met so far. */
  Set<List<String>> tablesSeen() {
    return tablesSeen;
  }

  /** Calcite calls this right after FROM, and before anything counts the items of the SELECT. */
  @Override
  protected void validateWhereClause(SqlSelect select) {
    if (visibility.hasHiddenColumns() || visibility.hidesNodes()) {
      Stars.expand(this, select, visibility.hidesNodes());
    }
    super.validateWhereClause(select);
  }

  @Override
  protected @Nullable SqlNode performUnconditionalRewrites(
      @Nullable SqlNode node, boolean underFrom) {
    SqlNode ours = node;
    if (node instanceof SqlCall call) {
      note(call);
      ours = Rewrites.of(call);
      if (ours instanceof SqlCall cast
          && cast.getOperator() instanceof Cast operator
          && cast.operand(0) instanceof SqlDynamicParam parameter) {
        parameterTypes.putIfAbsent(parameter.getIndex(), operator.parameterType());
      }
    } else if (node instanceof SqlUnknownLiteral literal) {
      ours = Rewrites.of(literal);
    } else if (node instanceof SqlDynamicParam parameter) {
      RelDataType type = declared.get(parameter.getIndex());
      if (parameters.add(parameter) && type != null) {
        parameterTypes.put(parameter.getIndex(), type);
        // A cast makes Calcite coerce the parameter as it would any other expression.
        ours = new Cast(type, false).createCall(node.getParserPosition(), node);
      }
    }
    return super.performUnconditionalRewrites(ours, underFrom);
  }

  private void note(SqlCall call) {
    if (OrderedAggregates.aggregateOf(call).getOperator() instanceof SqlFunction function
        && !(function instanceof Cast || function instanceof TextAs)
        && call.getKind() != SqlKind.CAST
        && call.getParserPosition().getLineNum() > 0) {
      String name = Splitter.on(' ').split(function.getName()).iterator().next();
      functions.putIfAbsent(call.getParserPosition(), Ascii.toLowerCase(name));
    } else if (call.getKind() == SqlKind.AS) {
      call.getOperandList().stream().skip(1).forEach(alias -> aliases.add(alias.toString()));
    } else if (call instanceof SqlOrderBy order) {
      noteRowCount(order.offset);
      noteRowCount(order.fetch);
    }
  }

  private void noteRowCount(@Nullable SqlNode count) {
    if (count instanceof SqlDynamicParam parameter) {
      parameters.add(parameter);
      parameterTypes.put(parameter.getIndex(), SqlTypes.of(SqlTypeName.INTEGER));
    }
  }

  @Override
  public @Nullable SqlCall makeNullaryCall(SqlIdentifier name) {
    if (!name.isSimple() || name.isComponentQuoted(0)) {
      return null;
    }
    if (reading.userIsFunction() && Ascii.equalsIgnoreCase(name.getSimple(), "USER")) {
      return SqlStdOperatorTable.CURRENT_USER.createCall(name.getParserPosition());
    }
    return CONTEXT_VARIABLE.matcher(name.getSimple()).matches()
        ? super.makeNullaryCall(name)
        : null;
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    if (node instanceof SqlDynamicParam parameter) {
      RelDataType known = parameterTypes.get(parameter.getIndex());
      if (known != null) {
        setValidatedNodeType(node, known);
        return known;
      }
    }
    if (node instanceof SqlBasicCall call && getValidatedNodeTypeIfKnown(node) == null) {
      TextArithmetic.castOperands(this, scope, call);
      RelDataType result = arithmeticType(scope, call);
      if (result != null) {
        setValidatedNodeType(call, result);
        return result;
      }
    }
    RelDataType type = super.deriveType(scope, node);
    return node.getKind() == SqlKind.MOD ? remainderType(scope, (SqlCall) node, type) : type;
  }

  /** Calcite's type would pad the remainder of a DECIMAL without a precision with 100 zeros. */
  private RelDataType remainderType(SqlValidatorScope scope, SqlCall call, RelDataType derived) {
    if (!SqlTypeUtil.isDecimal(derived)
        || call.getOperandList().stream()
            .noneMatch(operand -> SqlTypes.isFreeDecimal(deriveType(scope, operand)))) {
      return derived;
    }
    RelDataType free = SqlTypes.nullable(SqlTypes.of(SqlTypeName.DECIMAL), derived.isNullable());
    setValidatedNodeType(call, free);
    return free;
  }

  /** The type of arithmetic on dates and intervals that Calcite does not define. */
  private @Nullable RelDataType arithmeticType(SqlValidatorScope scope, SqlCall call) {
    return call.isA(SqlKind.BINARY_ARITHMETIC) && call.operandCount() == 2
        ? DateFunctions.resultType(
            call.getKind(), deriveType(scope, call.operand(0)), deriveType(scope, call.operand(1)))
        : null;
  }

  @Override
  protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
    if (node instanceof SqlDynamicParam parameter) {
      // Text has no length here, or Calcite would cut the value to that of what it is compared to.
      boolean text =
          inferred.equals(unknownType)
              || SqlTypeUtil.isCharacter(inferred)
              || SqlTypeUtil.isNull(inferred);
      RelDataType type = text ? SqlTypes.of(SqlTypeName.VARCHAR) : inferred;
      type = SqlTypeUtil.isBinary(type) ? SqlTypes.of(SqlTypeName.VARBINARY) : type;
      parameterTypes.putIfAbsent(parameter.getIndex(), SqlTypes.nullable(type, true));
      deriveType(scope, node);
    } else {
      super.inferUnknownTypes(inferred, scope, node);
      // HAVING is matched with GROUP BY before its type is derived, and needs the same casts.
      if (node instanceof SqlBasicCall call) {
        TextArithmetic.castOperands(this, scope, call);
      }
    }
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType targetRowType) {
    super.validateNamespace(namespace, targetRowType);
    if (namespace.getType().isStruct()) {
      columnsSeen.addAll(namespace.getType().getFieldNames());
    }
    SqlValidatorTable table = namespace.getTable();
    if (table != null) {
      tablesSeen.add(table.getQualifiedName());
      tableColumns.addAll(namespace.getRowType().getFieldNames());
    }
  }
}
