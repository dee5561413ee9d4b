package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNull;
import static org.oxql.adapter.sql.function.Argument.NUMBER;
import static org.oxql.adapter.sql.function.Argument.TEXT;
import static org.oxql.adapter.sql.function.Argument.VALUE;

import com.google.common.base.Splitter;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Functions of arrays, among them those that finish an aggregate of ordered values. */
public final class ArrayFunctions {
  /** Each takes the values of a group in order, and then the aggregate's own arguments. */
  private static final List<Routine> OF_ORDERED_VALUES =
      List.of(
          ordered(
              "PERCENTILE_CONT",
              Signature.of(VALUE, NUMBER),
              ArrayFunctions::typeOfMidpoint,
              ArrayFunctions::interpolated),
          ordered(
              "PERCENTILE_DISC",
              Signature.of(VALUE, NUMBER),
              ArrayFunctions::typeOfElement,
              ArrayFunctions::nearest),
          ordered(
              "MODE",
              Signature.of(VALUE),
              ArrayFunctions::typeOfElement,
              (values, a) -> commonest(values)));

  private ArrayFunctions() {}

  static List<Routine> all() {
    RelDataType texts =
        SqlTypes.nullable(
            SqlTypes.SHARED.createArrayType(SqlTypes.of(SqlTypeName.VARCHAR), -1), true);
    Routine.Body split = a -> split(a.text(0), a.text(1));
    return List.of(
        new Routine(
            "STRING_TO_ARRAY",
            Signature.of(TEXT, TEXT),
            ReturnTypes.explicit(texts),
            split.strict()),
        new TypedRoutine(
            "ARRAY_TO_STRING",
            Signature.of(VALUE, TEXT),
            Routine.nullable(SqlTypeName.VARCHAR),
            (types, result) -> joined(types.get(0)).strict()));
  }

  /** The routine for {@code name(...) WITHIN GROUP (ORDER BY ...)}, if there is one. */
  public static Optional<Routine> ofOrderedValues(String name) {
    return OF_ORDERED_VALUES.stream().filter(routine -> routine.isName(name, false)).findAny();
  }

  static List<String> split(String text, String separator) {
    if (text.isEmpty()) {
      return List.of();
    }
    return separator.isEmpty() ? List.of(text) : Splitter.on(separator).splitToList(text);
  }

  private static Routine.Body joined(RelDataType array) {
    if (array.getComponentType() == null) {
      throw new OxqlException(ErrorCode.WRONG_TYPE, "ARRAY_TO_STRING takes an array and a text.");
    }
    return a -> texts(a.get(0), array).collect(Collectors.joining(a.text(1)));
  }

  /** The texts of the values that are not NULL, in all dimensions. */
  private static Stream<String> texts(Object value, RelDataType type) {
    RelDataType element = type.getComponentType();
    return element == null
        ? Stream.of(TextForms.write(value, type))
        : ((List<?>) value).stream().filter(Objects::nonNull).flatMap(each -> texts(each, element));
  }

  private static List<?> present(Arguments arguments) {
    return ((List<?>) arguments.get(0)).stream().filter(Objects::nonNull).toList();
  }

  private static Routine ordered(
      String name,
      Signature signature,
      SqlReturnTypeInference type,
      BiFunction<List<?>, Arguments, Object> pick) {
    Routine.Body body =
        arguments -> {
          List<?> values = present(arguments);
          return values.isEmpty() ? null : pick.apply(values, arguments);
        };
    return new Routine(name, signature, type, body.strict());
  }

  private static RelDataType typeOfElement(SqlOperatorBinding call) {
    return SqlTypes.nullable(requireNonNull(call.getOperandType(0).getComponentType()), true);
  }

  private static RelDataType typeOfMidpoint(SqlOperatorBinding call) {
    if (!SqlTypeUtil.isNumeric(typeOfElement(call))) {
      throw new OxqlException(
          ErrorCode.WRONG_TYPE,
          "PERCENTILE_CONT orders numbers. For other values use PERCENTILE_DISC.");
    }
    return SqlTypes.nullable(SqlTypes.of(SqlTypeName.DOUBLE), true);
  }

  private static double fraction(Arguments arguments) {
    double fraction = Values.number(arguments.get(1)).doubleValue();
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new OxqlException(ErrorCode.OUT_OF_RANGE, "A percentile must lie between 0 and 1.");
    }
    return fraction;
  }

  private static Object interpolated(List<?> values, Arguments arguments) {
    double place = fraction(arguments) * (values.size() - 1);
    double below = Values.number(values.get((int) place)).doubleValue();
    double above = Values.number(values.get((int) Math.ceil(place))).doubleValue();
    return below + (above - below) * (place - Math.floor(place));
  }

  private static Object nearest(List<?> values, Arguments arguments) {
    return values.get(Math.max(0, (int) Math.ceil(fraction(arguments) * values.size()) - 1));
  }

  private static Object commonest(List<?> values) {
    Multiset<Object> counts = LinkedHashMultiset.create(values);
    return Collections.max(counts.elementSet(), Comparator.comparingInt(counts::count));
  }
}
