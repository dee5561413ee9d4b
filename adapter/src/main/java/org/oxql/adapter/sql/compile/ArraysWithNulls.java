package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.adapter.enumerable.AggAddContext;
import org.apache.calcite.adapter.enumerable.AggContext;
import org.apache.calcite.adapter.enumerable.AggImplementor;
import org.apache.calcite.adapter.enumerable.AggResetContext;
import org.apache.calcite.adapter.enumerable.AggResultContext;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Statement;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableAggFunction;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.util.BuiltInMethod;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.XmlType;

/** Makes ARRAY_AGG keep NULLs, which Calcite's leaves out. */
public final class ArraysWithNulls {
  private static final SqlAggFunction GATHER =
      new SqlUserDefinedAggFunction(
          new SqlIdentifier("GATHER", SqlParserPos.ZERO),
          SqlKind.OTHER_FUNCTION,
          requireNonNull(SqlLibraryOperators.ARRAY_AGG.getReturnTypeInference()),
          InferTypes.FIRST_KNOWN,
          null,
          new Gathering(),
          false,
          false,
          Optionality.OPTIONAL);

  private ArraysWithNulls() {}

  /** Whether a NULL counts for this call. It does not for XMLAGG, which gathers XML. */
  static boolean countsNulls(AggregateCall call) {
    return call.getAggregation().getKind() == SqlKind.ARRAY_AGG
        && !XmlType.is(requireNonNull(call.getType().getComponentType()));
  }

  static RelNode apply(RelNode plan) {
    RexShuttle windows =
        new RexShuttle() {
          @Override
          public SqlAggFunction visitOverAggFunction(SqlAggFunction function) {
            return function.getKind() == SqlKind.ARRAY_AGG ? GATHER : function;
          }
        };
    return Plans.transform(
        plan,
        node ->
            node instanceof Aggregate aggregate
                ? Plans.withCalls(aggregate, call -> countsNulls(call) ? gathering(call) : call)
                : node.accept(windows));
  }

  private static AggregateCall gathering(AggregateCall call) {
    return AggregateCall.create(
        call.getParserPosition(),
        GATHER,
        call.isDistinct(),
        false,
        false,
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.collation,
        call.getType(),
        call.getName());
  }

  /** Called by generated code. A window goes on adding to the list, so the result is a copy. */
  public static @Nullable List<?> result(List<?> gathered) {
    return gathered.isEmpty() ? null : new ArrayList<>(gathered);
  }

  private static final class Gathering implements ImplementableAggFunction, AggImplementor {
    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public RelDataType getReturnType(RelDataTypeFactory types) {
      return types.createSqlType(SqlTypeName.ANY);
    }

    @Override
    public AggImplementor getImplementor(boolean inWindow) {
      return this;
    }

    @Override
    public List<Type> getStateType(AggContext call) {
      return List.of(List.class);
    }

    @Override
    public void implementReset(AggContext call, AggResetContext reset) {
      reset
          .currentBlock()
          .add(
              Expressions.statement(
                  Expressions.assign(
                      reset.accumulator().get(0), Expressions.new_(ArrayList.class))));
    }

    @Override
    public void implementAdd(AggContext call, AggAddContext add) {
      Statement append =
          Expressions.statement(
              Expressions.call(
                  add.accumulator().get(0),
                  BuiltInMethod.COLLECTION_ADD.method,
                  Expressions.box(add.arguments().get(0))));
      RexNode filter = add.rexFilterArgument();
      if (filter != null) {
        append =
            Expressions.ifThen(
                add.rowTranslator().translateList(List.of(filter), RexImpTable.NullAs.FALSE).get(0),
                append);
      }
      add.currentBlock().add(append);
    }

    @Override
    public Expression implementResult(AggContext call, AggResultContext result) {
      return Expressions.call(ArraysWithNulls.class, "result", result.accumulator().get(0));
    }
  }
}
