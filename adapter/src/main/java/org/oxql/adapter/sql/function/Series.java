package org.oxql.adapter.sql.function;

import static org.oxql.adapter.sql.function.Argument.INTEGER;
import static org.oxql.adapter.sql.function.Argument.TEXT;
import static org.oxql.adapter.sql.function.Argument.TIMESTAMP;
import static org.oxql.adapter.sql.function.Argument.VALUE;

import com.google.common.collect.Iterators;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The functions in FROM that give a single column. */
public final class Series {
  private static final List<Routine> NAMED =
      List.of(
          new GenerateSeries(),
          table(
              "STRING_TO_TABLE",
              "string_to_table",
              Signature.of(TEXT, TEXT),
              SqlTypeName.VARCHAR,
              a -> ArrayFunctions.split(a.text(0), a.text(1)).iterator()));

  private Series() {}

  static List<Routine> all() {
    return NAMED;
  }

  public static boolean isOfOneColumn(String function) {
    return NAMED.stream().anyMatch(routine -> routine.isName(function, false));
  }

  private static Routine table(
      String name,
      String column,
      Signature signature,
      SqlTypeName type,
      Function<Arguments, Iterator<?>> values) {
    return new TableRoutine(name, signature, row(column, type), rows(values));
  }

  private static RelDataType row(String column, SqlTypeName type) {
    return SqlTypes.SHARED.builder().add(column, SqlTypes.of(type)).build();
  }

  private static TableRoutine.RowSource rows(Function<Arguments, Iterator<?>> values) {
    return (arguments, wanted) ->
        Arrays.asList(arguments.all()).contains(null)
            ? Collections.emptyIterator()
            : Iterators.transform(
                values.apply(arguments),
                value -> {
                  arguments.execution().work().step();
                  return new Object[] {value};
                });
  }

  private static Iterator<Long> numbers(Arguments a) {
    long step = a.count() > 2 ? a.whole(2) : 1;
    return series(a.whole(0), a.whole(1), step, value -> value + step);
  }

  /** An interval of months is an Integer, and any other a Long of milliseconds. */
  private static Iterator<Long> moments(Arguments a) {
    long step = a.whole(2);
    LongUnaryOperator next =
        a.get(2) instanceof Integer
            ? moment -> Values.millis(Values.timestamp(moment).plusMonths(step))
            : moment -> moment + step;
    return series(a.whole(0), a.whole(1), step, next);
  }

  private static Iterator<Long> series(long first, long last, long step, LongUnaryOperator next) {
    if (step == 0) {
      throw new OxqlException(ErrorCode.BAD_OPTION, "The step of GENERATE_SERIES cannot be zero.");
    }
    // A value that overflows lands before the first one.
    return LongStream.iterate(
            first,
            value -> step > 0 ? first <= value && value <= last : first >= value && value >= last,
            next)
        .iterator();
  }

  /** The series of integers, which gives way to that of timestamps if its step is an interval. */
  private static final class GenerateSeries extends TableRoutine {
    private static final Routine OF_MOMENTS =
        table(
            "GENERATE_SERIES OF MOMENTS",
            "generate_series",
            Signature.of(TIMESTAMP, TIMESTAMP, VALUE),
            SqlTypeName.TIMESTAMP,
            Series::moments);

    GenerateSeries() {
      super(
          "GENERATE_SERIES",
          Signature.of(INTEGER, INTEGER).optional(INTEGER),
          row("generate_series", SqlTypeName.BIGINT),
          rows(Series::numbers));
    }

    @Override
    public SqlOperandTypeInference getOperandTypeInference() {
      return (call, result, operands) ->
          (stepsByInterval(call) ? OF_MOMENTS : this)
              .signature()
              .inferOperandTypes(call, result, operands);
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
      if (!stepsByInterval(new SqlCallBinding(validator, scope, call))) {
        return super.deriveType(validator, scope, call);
      }
      ((SqlBasicCall) call).setOperator(OF_MOMENTS);
      return OF_MOMENTS.deriveType(validator, scope, call);
    }

    private static boolean stepsByInterval(SqlCallBinding call) {
      return call.getOperandCount() == 3 && SqlTypeUtil.isInterval(call.getOperandType(2));
    }
  }
}
