package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.MapMaker;
import java.lang.ref.WeakReference;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;

/**
 * An SQL function whose body is Java. Generated code finds it again by its number. Calcite tells
 * calls apart by name, so routines that do different things must have different names.
 */
public class Routine extends SqlUserDefinedFunction {
  private static final AtomicLong NUMBERS = new AtomicLong();

  /** Weak, because some routines are made for one plan, which holds them. */
  private static final Map<Long, Routine> BY_NUMBER = new MapMaker().weakValues().makeMap();

  /** Spares each row the search of that map. Threads may race, since a miss only leads to it. */
  private static final @Nullable Recent[] RECENT = new Recent[1 << 10];

  private final Signature signature;
  private final Body body;
  private final long number;

  /** Computes a result, in the classes that {@link SqlTypes} names. */
  public interface Body {
    @Nullable Object apply(Arguments arguments);

    /** This body, giving NULL without being run if any argument is NULL. */
    default Body strict() {
      return arguments -> {
        for (Object value : arguments.all()) {
          if (value == null) {
            return null;
          }
        }
        return apply(arguments);
      };
    }
  }

  private static final class Recent extends WeakReference<Routine> {
    Recent(Routine routine) {
      super(routine);
    }
  }

  public Routine(String name, Signature signature, SqlReturnTypeInference result, Body body) {
    this(name, signature, result, body, NUMBERS.incrementAndGet());
  }

  private Routine(
      String name, Signature signature, SqlReturnTypeInference result, Body body, long number) {
    super(
        new SqlIdentifier(name, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        result,
        signature,
        signature,
        new Implementation(),
        SqlFunctionCategory.SYSTEM,
        SqlSyntax.FUNCTION);
    this.signature = signature;
    this.body = body;
    this.number = number;
  }

  /** A function that gives NULL exactly when an argument is NULL. */
  public static Routine strict(String name, Signature signature, SqlTypeName result, Body body) {
    SqlReturnTypeInference type = ReturnTypes.explicit(SqlTypes.of(result));
    return new Routine(name, signature, type.andThen(SqlTypeTransforms.TO_NULLABLE), body.strict());
  }

  /** A function that gives NULL when an argument is NULL, and perhaps at other times. */
  public static Routine partial(String name, Signature signature, SqlTypeName result, Body body) {
    return new Routine(name, signature, nullable(result), body.strict());
  }

  public static SqlReturnTypeInference nullable(SqlTypeName result) {
    return ReturnTypes.explicit(SqlTypes.nullable(SqlTypes.of(result), true));
  }

  /** A call of a routine that is made for just these operands and is never validated. */
  public static RexNode callOf(
      RexBuilder builder, String name, RelDataType type, List<RexNode> operands, Body body) {
    Routine routine = new Routine(name, Signature.ANY, ReturnTypes.explicit(type), body);
    return builder.makeCall(type, routine, operands);
  }

  /** Called by generated code. */
  public static @Nullable Object call(
      DataContext context, long number, @Nullable Object[] arguments) {
    return numbered(number).apply(Execution.of(context), arguments);
  }

  private static Routine numbered(long number) {
    int slot = (int) number & (RECENT.length - 1);
    Recent recent = RECENT[slot];
    Routine routine = recent == null ? null : recent.get();
    if (routine == null || routine.number != number) {
      routine = requireNonNull(BY_NUMBER.get(number));
      RECENT[slot] = new Recent(routine);
    }
    return routine;
  }

  public final @Nullable Object apply(Execution execution, @Nullable Object[] arguments) {
    return body.apply(new Arguments(execution, arguments));
  }

  /**
   * Turns a validated call into an expression of the given type. A routine whose work depends on
   * the types of its operands overrides this to put another in its place.
   */
  public RexNode convert(RexBuilder builder, RelDataType type, List<RexNode> operands) {
    return builder.makeCall(type, this, coerce(builder, operands));
  }

  /**
   * Finds faults in arguments that are known before the first row, so that a bad query fails even
   * on an empty table. Arguments that depend on rows are null.
   */
  public void checkConstants(Execution execution, @Nullable Object[] arguments) {}

  /** For EXPLAIN, how the call reads the store, given arguments as in {@link #checkConstants}. */
  public @Nullable String access(Execution execution, @Nullable Object[] arguments) {
    return null;
  }

  final Signature signature() {
    return signature;
  }

  protected final List<RexNode> coerce(RexBuilder builder, List<RexNode> operands) {
    List<RexNode> coerced = new ArrayList<>();
    for (RexNode operand : operands) {
      RelDataType wanted = signature.at(coerced.size()).wanted(operand.getType());
      coerced.add(Cast.of(builder, operand, wanted));
    }
    return coerced;
  }

  /** Skips the search for overloads, which would not find a routine made for one call. */
  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    SqlValidatorScope operandScope = scope.getOperandScope(call);
    for (SqlNode operand : call.getOperandList()) {
      validator.setValidatedNodeType(operand, validator.deriveType(operandScope, operand));
    }
    return validateOperands(validator, operandScope, call);
  }

  private static final class Implementation implements ImplementableFunction {
    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public CallImplementor getImplementor() {
      return RexImpTable.createImplementor(Implementation::implement, NullPolicy.NONE, false);
    }

    private static Expression implement(
        RexToLixTranslator translator, RexCall call, List<Expression> operands) {
      Routine routine = (Routine) call.getOperator();
      BY_NUMBER.put(routine.number, routine);
      Expression result =
          Expressions.call(
              Routine.class,
              "call",
              translator.getRoot(),
              Expressions.constant(routine.number),
              Expressions.newArrayInit(Object.class, Lists.transform(operands, Expressions::box)));
      Type type =
          routine instanceof SqlTableFunction
              ? Enumerable.class
              : Primitive.box(SqlTypes.SHARED.getJavaClass(call.getType()));
      return Expressions.convert_(result, type);
    }
  }
}
