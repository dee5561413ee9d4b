package org.oxql.adapter.sql.function;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** {@code array::type[]}, which casts each element and keeps the dimensions. */
public final class ArrayCast {
  private ArrayCast() {}

  public static Routine to(RelDataType element) {
    return new TypedRoutine(
        "CAST AS " + SqlTypes.spell(element) + "[]",
        Signature.of(Argument.VALUE),
        call -> resultType(call.getOperandType(0), element),
        (types, result) -> arguments -> convert(arguments.orNull(0), types.get(0), element));
  }

  private static RelDataType resultType(RelDataType from, RelDataType element) {
    RelDataType part = from.getComponentType();
    if (part == null || (part.getComponentType() == null && !Conversions.exists(part, element))) {
      throw new OxqlException(
          ErrorCode.WRONG_TYPE,
          "Only an array whose values can be cast to %1$s can be cast to %1$s[]."
              .formatted(SqlTypes.spell(element)));
    }
    RelDataType converted =
        part.getComponentType() == null
            ? SqlTypes.nullable(element, part.isNullable())
            : resultType(part, element);
    return SqlTypes.nullable(SqlTypes.SHARED.createArrayType(converted, -1), from.isNullable());
  }

  private static @Nullable Object convert(
      @Nullable Object value, RelDataType from, RelDataType element) {
    if (value == null) {
      return null;
    }
    RelDataType part = from.getComponentType();
    if (part == null) {
      return Conversions.convert(value, from, element);
    }
    List<@Nullable Object> converted = new ArrayList<>();
    ((List<?>) value).forEach(each -> converted.add(convert(each, part, element)));
    return converted;
  }
}
