package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.MapMaker;
import java.lang.reflect.Type;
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
import org.apache.calcite.rex.RexCall;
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
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;

/** An SQL function whose body is Java. Generated code finds it again by its number. */
public class Routine extends SqlUserDefinedFunction {
  private static final AtomicLong NUMBERS = new AtomicLong();

  /** Weak, because some routines are made for one plan, which holds them. */
  private static final Map<Long, Routine> BY_NUMBER = new MapMaker().weakValues().makeMap();

  private final Signature signature;
  private final Body body;
  private final Object detail;

  /** Computes a result, in the classes that {@link SqlTypes} names. */
  public interface Body {
    @Nullable Object apply(Execution execution, @Nullable Object[] arguments);
  }

  /**
   * Defines a function.
   *
   * @param detail tells apart the routines of one name that do different things
   */
  @SuppressWarnings("this-escape")
  public Routine(
      String name, Object detail, Signature signature, SqlReturnTypeInference result, Body body) {
    super(
        new SqlIdentifier(name, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        result,
        signature,
        signature,
        new Implementation(NUMBERS.incrementAndGet()),
        SqlFunctionCategory.SYSTEM,
        SqlSyntax.FUNCTION);
    this.signature = signature;
    this.body = body;
    this.detail = detail;
    BY_NUMBER.put(((Implementation) function).number(), this);
  }

  /** Called by generated code. */
  public static @Nullable Object call(
      DataContext context, long number, @Nullable Object[] arguments) {
    return requireNonNull(BY_NUMBER.get(number)).apply(Execution.of(context), arguments);
  }

  public @Nullable Object apply(Execution execution, @Nullable Object[] arguments) {
    return body.apply(execution, arguments);
  }

  Signature signature() {
    return signature;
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Routine routine && super.equals(other) && detail.equals(routine.detail);
  }

  @Override
  public int hashCode() {
    return getName().hashCode() * 31 + detail.hashCode();
  }

  private record Implementation(long number) implements ImplementableFunction {
    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public CallImplementor getImplementor() {
      return RexImpTable.createImplementor(this::implement, NullPolicy.NONE, false);
    }

    private Expression implement(
        RexToLixTranslator translator, RexCall call, List<Expression> operands) {
      Expression result =
          Expressions.call(
              Routine.class,
              "call",
              translator.getRoot(),
              Expressions.constant(number),
              Expressions.newArrayInit(Object.class, Lists.transform(operands, Expressions::box)));
      Type type =
          call.getOperator() instanceof SqlTableFunction
              ? Enumerable.class
              : Primitive.box(new SqlTypes().getJavaClass(call.getType()));
      return Expressions.convert_(result, type);
    }
  }
}
