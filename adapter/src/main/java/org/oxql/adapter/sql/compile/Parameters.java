package org.oxql.adapter.sql.compile;

import com.google.common.io.ByteSource;
import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.Failures;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.FreeDecimal;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Takes the values of parameters into a plan. */
public final class Parameters {
  private Parameters() {}

  /** A value in the class that plans use, with the type that it has by itself. */
  public record Typed(Object value, RelDataType type) {}

  /** Takes a value as {@link Prepared} describes it; a stream is read to its end. */
  public static Typed typed(Object given) {
    try {
      if (given instanceof Reader reader) {
        return typed(CharStreams.toString(reader));
      }
      if (given instanceof InputStream stream) {
        return typed(stream.readAllBytes());
      }
      return given instanceof ByteSource source ? typed(source.read()) : plain(given);
    } catch (IOException failure) {
      throw Failures.translate(failure);
    }
  }

  private static Typed plain(Object given) {
    if (given instanceof String) {
      return of(given, SqlTypeName.VARCHAR);
    } else if (given instanceof Number number) {
      return number(number);
    } else if (given instanceof Boolean) {
      return of(given, SqlTypeName.BOOLEAN);
    } else if (given instanceof LocalDate date) {
      return of(Values.days(date), SqlTypeName.DATE);
    } else if (given instanceof LocalTime time) {
      return of(Values.millis(time), SqlTypeName.TIME);
    } else if (given instanceof LocalDateTime timestamp) {
      return of(Values.millis(timestamp), SqlTypeName.TIMESTAMP);
    } else if (given instanceof byte[] bytes) {
      return of(new ByteString(bytes), SqlTypeName.VARBINARY);
    } else if (given instanceof XmlValue) {
      return of(given, SqlTypeName.OTHER);
    }
    throw new OxqlException(
        ErrorCode.BAD_PARAMETER, "A parameter cannot be a " + given.getClass().getName() + ".");
  }

  private static Typed number(Number number) {
    if (number instanceof Double || number instanceof Float) {
      return of(Double.valueOf(number.toString()), SqlTypeName.DOUBLE);
    }
    if (number instanceof BigDecimal || number instanceof BigInteger) {
      return of(FreeDecimal.of(Values.decimal(number)), SqlTypeName.DECIMAL);
    }
    return number instanceof Long
        ? of(number, SqlTypeName.BIGINT)
        : of(number.intValue(), SqlTypeName.INTEGER);
  }

  private static Typed of(Object value, SqlTypeName type) {
    return new Typed(value, SqlTypes.nullable(SqlTypes.of(type), true));
  }

  /** Text for a parameter of another type is read as that type, without rounding. */
  static Typed readAs(Typed given, RelDataType wanted) {
    boolean foreign =
        SqlTypeUtil.isCharacter(given.type())
            ? !SqlTypeUtil.isCharacter(wanted)
            : XmlType.is(wanted);
    if (!foreign || !Conversions.exists(given.type(), wanted)) {
      return given;
    }
    RelDataType type =
        SqlTypeUtil.isExactNumeric(wanted) ? SqlTypes.of(SqlTypeName.DECIMAL) : wanted;
    return new Typed(
        Conversions.convert(given.value(), given.type(), type), SqlTypes.nullable(type, true));
  }

  /** The value in the class of {@code wanted}, or null if it would not be the same value there. */
  static @Nullable Object unchangedAs(Typed given, RelDataType wanted) {
    if (SqlTypeUtil.isExactNumeric(given.type()) && SqlTypeUtil.isExactNumeric(wanted)) {
      BigDecimal exact = Values.decimal(given.value());
      if (!SqlTypes.isFreeDecimal(wanted) && exact.scale() > Math.max(0, wanted.getScale())) {
        return null;
      }
      try {
        return Conversions.fit(exact, wanted);
      } catch (OxqlException tooLarge) {
        return null;
      }
    }
    if (SqlTypeUtil.isNumeric(given.type()) && wanted.getSqlTypeName() == SqlTypeName.DOUBLE) {
      return Conversions.fit(Values.number(given.value()), wanted);
    }
    return given.type().getSqlTypeName() == wanted.getSqlTypeName() ? given.value() : null;
  }
}
