package org.oxql.adapter.sql.compile;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;
import org.oxql.adapter.Settings;
import org.oxql.adapter.plan.inferred.ColumnRef;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.parse.QueryParser;
import org.oxql.adapter.sql.parse.Token;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.Values;
import org.oxql.adapter.table.scan.ColumnOrder;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/**
 * The query of one statement. It finds the plan that suits a snapshot and the values of the
 * parameters, in a cache that all connections share. Plans hold no data, and no result is cached.
 */
public final class Query {
  private static final int MOST_PLANS = 500;
  private static final int LONGEST_CACHED_TEXT = 100_000;

  /** An empty entry marks a shape that works only with its literals in place. */
  private static final Cache<Key, Optional<Plan>> PLANS =
      CacheBuilder.newBuilder().maximumSize(MOST_PLANS).softValues().build();

  private final Shape verbatim;
  private final @Nullable Shape general;
  private final UnaryOperator<SqlNode> queryOfStatement;
  private final boolean cached;

  private record Key(
      String text,
      Object tables,
      Map<Integer, RelDataType> declared,
      Map<ColumnRef, ColumnOrder> orders,
      boolean general) {}

  /**
   * The query of the statement {@code sql}.
   *
   * @param queryOfStatement the same for equal texts
   * @param cached false keeps the literals in the plan and the plan to this query alone
   */
  public Query(
      String sql, List<Token> tokens, UnaryOperator<SqlNode> queryOfStatement, boolean cached) {
    this.verbatim = Shape.verbatim(sql, tokens);
    Shape shape = cached ? Shape.of(sql, tokens) : verbatim;
    this.general = shape.slots().size() > verbatim.slots().size() ? shape : null;
    this.queryOfStatement = queryOfStatement;
    this.cached = cached;
  }

  /** The columns and the parameters, as far as they can be told without the parameters' values. */
  public record Description(List<Column> columns, List<Column> parameters) {}

  public Description describe(Scope scope) {
    Choice choice = choose(scope);
    List<Column> parameters = new ArrayList<>();
    List<Shape.Slot> slots = choice.shape().slots();
    for (int i = 0; i < slots.size(); i++) {
      if (slots.get(i).literal() == null) {
        RelDataType type = choice.plan().parameterTypes().get(i);
        DataType described = type == null ? DataType.XML : SqlTypes.describe(type);
        parameters.add(Column.of("?" + (parameters.size() + 1), described, true));
      }
    }
    return new Description(choice.plan().columns(), parameters);
  }

  /** Gets a run ready. A value that does not fit the type inferred for it keeps its own. */
  public Run bind(
      Scope scope, List<? extends @Nullable Object> given, Settings settings, Work work) {
    Choice choice = choose(scope);
    Plan plan = choice.plan();
    List<Shape.Slot> slots = choice.shape().slots();
    Map<Integer, Parameters.Typed> values = new HashMap<>();
    Map<Integer, RelDataType> declared = new HashMap<>(choice.declared());
    for (Map.Entry<Integer, RelDataType> parameter : plan.parameterTypes().entrySet()) {
      Shape.Slot slot = slots.get(parameter.getKey());
      Object value = slot.literal() != null ? slot.literal() : given.get(slot.parameter());
      if (value == null) {
        requireNullable(parameter.getValue(), slot);
        continue;
      }
      Parameters.Typed typed = Parameters.readAs(Parameters.typed(value), parameter.getValue());
      values.put(parameter.getKey(), typed);
      if (Parameters.unchangedAs(typed, parameter.getValue()) == null
          && parameter.getValue().isNullable()) {
        declared.put(parameter.getKey(), typed.type());
      }
    }
    if (!declared.equals(choice.declared())) {
      plan = plan(scope, choice.shape(), declared, Map.of());
    }
    List<@Nullable Object> bound = new ArrayList<>(Collections.nCopies(slots.size(), null));
    for (Map.Entry<Integer, RelDataType> parameter : plan.parameterTypes().entrySet()) {
      Parameters.Typed typed = values.get(parameter.getKey());
      if (typed != null) {
        bound.set(
            parameter.getKey(),
            convert(typed, parameter.getValue(), slots.get(parameter.getKey())));
      }
    }
    // So far the plan takes every text for text, which spares preparing a look at the data.
    Map<ColumnRef, ColumnOrder> orders = plan.questions().answer(scope.snapshot(), bound, work);
    if (!orders.isEmpty()) {
      plan = plan(scope, choice.shape(), declared, orders);
    }
    return new Run(
        plan, new Execution(scope.snapshot(), work, settings, bound, plan.program().stashed()));
  }

  private static Object convert(Parameters.Typed typed, RelDataType type, Shape.Slot slot) {
    Object value = Parameters.unchangedAs(typed, type);
    if (value == null) {
      value = Conversions.convert(typed.value(), typed.type(), type);
    }
    if (!type.isNullable() && Values.number(value).longValue() < 0) {
      requireNullable(type, slot);
    }
    return value;
  }

  /** Only the parameters of LIMIT and OFFSET have a type without NULL. */
  private static void requireNullable(RelDataType type, Shape.Slot slot) {
    if (!type.isNullable()) {
      throw new OxqlException(
          ErrorCode.BAD_PARAMETER,
          "Parameter " + (slot.parameter() + 1) + " counts rows, so it must be 0 or more.");
    }
  }

  private record Choice(Shape shape, Plan plan, Map<Integer, RelDataType> declared) {}

  private Choice choose(Scope scope) {
    if (general != null) {
      Plan plan = generalPlan(scope, general);
      if (plan != null && literalsFit(general, plan)) {
        return new Choice(general, plan, Map.of());
      }
    }
    try {
      return new Choice(verbatim, plan(scope, verbatim, Map.of(), Map.of()), Map.of());
    } catch (OxqlException failure) {
      return withAssumedTypes(scope, failure);
    }
  }

  /** Nothing says what {@code ? + ?} adds, so a type is assumed until the values come. */
  private Choice withAssumedTypes(Scope scope, OxqlException failure) {
    if (!verbatim.slots().isEmpty()) {
      for (SqlTypeName assumed : List.of(SqlTypeName.VARCHAR, SqlTypeName.DECIMAL)) {
        Map<Integer, RelDataType> declared = new HashMap<>();
        RelDataType type = SqlTypes.nullable(SqlTypes.of(assumed), true);
        verbatim.slots().forEach(slot -> declared.put(slot.parameter(), type));
        try {
          return new Choice(verbatim, plan(scope, verbatim, declared, Map.of()), declared);
        } catch (OxqlException another) {
          failure.addSuppressed(another);
        }
      }
    }
    throw failure;
  }

  private @Nullable Plan generalPlan(Scope scope, Shape shape) {
    Key key = new Key(shape.text(), scope.shape(), Map.of(), Map.of(), true);
    Optional<Plan> known = PLANS.getIfPresent(key);
    if (known == null || isStale(known, scope)) {
      try {
        known = Optional.of(compile(scope, shape, Map.of(), Map.of()));
      } catch (OxqlException reportedForTheTextAsWritten) {
        known = Optional.empty();
      }
      remember(key, known);
    }
    return known.orElse(null);
  }

  private Plan plan(
      Scope scope,
      Shape shape,
      Map<Integer, RelDataType> declared,
      Map<ColumnRef, ColumnOrder> orders) {
    Key key = new Key(shape.text(), scope.shape(), Map.copyOf(declared), orders, false);
    Optional<Plan> known = cached ? PLANS.getIfPresent(key) : null;
    if (known == null || isStale(known, scope)) {
      known = Optional.of(compile(scope, shape, declared, orders));
      remember(key, known);
    }
    return known.orElseThrow();
  }

  private static boolean isStale(Optional<Plan> known, Scope scope) {
    return known.isPresent() && !known.orElseThrow().spellings().holdIn(scope.snapshot());
  }

  private void remember(Key key, Optional<Plan> plan) {
    if (cached
        && key.text().length() <= LONGEST_CACHED_TEXT
        && plan.map(Plan::servesManyRuns).orElse(true)) {
      PLANS.put(key, plan);
    }
  }

  private Plan compile(
      Scope scope,
      Shape shape,
      Map<Integer, RelDataType> declared,
      Map<ColumnRef, ColumnOrder> orders) {
    return new Compiler(scope.snapshot(), scope.schema(), scope.hidesNodes())
        .compile(() -> queryOfStatement.apply(QueryParser.parse(shape.text())), declared, orders);
  }

  /** Whether each literal is the very same value as the parameter that stands for it. */
  private static boolean literalsFit(Shape shape, Plan plan) {
    for (int i = 0; i < shape.slots().size(); i++) {
      Object literal = shape.slots().get(i).literal();
      RelDataType type = plan.parameterTypes().get(i);
      if (literal != null
          && (type == null
              || SqlTypeUtil.isApproximateNumeric(type)
              || Parameters.unchangedAs(Parameters.typed(literal), type) == null)) {
        return false;
      }
    }
    return true;
  }
}
