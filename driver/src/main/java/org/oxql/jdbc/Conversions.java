package org.oxql.jdbc;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Primitives;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.UUID;
import java.util.function.Function;
import org.oxql.adapter.XmlValue;
import org.w3c.dom.Node;

/** The classes that {@code getObject(column, Class)} can give for a value of any type. */
final class Conversions {
  private static final ImmutableMap<Class<?>, Function<Object, Object>> TO_CLASS =
      ImmutableMap.<Class<?>, Function<Object, Object>>builder()
          .put(String.class, Values::text)
          .put(Boolean.class, Values::truth)
          .put(Byte.class, Conversions::toByte)
          .put(Short.class, Conversions::toShort)
          .put(Integer.class, Conversions::toInt)
          .put(Long.class, Conversions::toLong)
          .put(Float.class, Values::single)
          .put(Double.class, Values::approximate)
          .put(BigInteger.class, Values::whole)
          .put(BigDecimal.class, Values::decimal)
          .put(Number.class, value -> value instanceof Number ? value : Values.decimal(value))
          .put(byte[].class, Values::bytes)
          .put(UUID.class, Conversions::toUuid)
          .put(URL.class, Conversions::toUrl)
          .put(LocalDate.class, Times::date)
          .put(LocalTime.class, Times::time)
          .put(LocalDateTime.class, Times::timestamp)
          .put(OffsetDateTime.class, Times::withOffset)
          .put(ZonedDateTime.class, value -> Times.withOffset(value).toZonedDateTime())
          .put(Instant.class, value -> Times.withOffset(value).toInstant())
          .put(Date.class, value -> Times.sqlDate(value, null))
          .put(Time.class, value -> Times.sqlTime(value, null))
          .put(Timestamp.class, value -> Times.sqlTimestamp(value, null))
          .put(java.util.Date.class, value -> Times.sqlTimestamp(value, null))
          .put(Calendar.class, Conversions::toCalendar)
          .put(Clob.class, value -> new JdbcClob(Values.text(value)))
          .put(NClob.class, value -> new JdbcClob(Values.text(value)))
          .buildOrThrow();

  private Conversions() {}

  /** Converts a value; a primitive class stands for its wrapper. */
  static <T> T to(Object value, Class<T> type) {
    Class<T> wrapper = Primitives.wrap(type);
    Function<Object, Object> conversion = TO_CLASS.get(wrapper);
    Object converted;
    if (conversion != null) {
      converted = conversion.apply(value);
    } else if (value instanceof XmlValue xml && Node.class.isAssignableFrom(type)) {
      converted = ResultXml.dom(xml, type);
    } else {
      converted = Values.toJdbc(value);
    }
    if (converted == null || !wrapper.isInstance(converted)) {
      throw Values.cannotRead(value, type.getName());
    }
    return wrapper.cast(converted);
  }

  static byte toByte(Object value) {
    return (byte) Values.integer(value, Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte");
  }

  static short toShort(Object value) {
    return (short) Values.integer(value, Short.MIN_VALUE, Short.MAX_VALUE, "a short");
  }

  static int toInt(Object value) {
    return (int) Values.integer(value, Integer.MIN_VALUE, Integer.MAX_VALUE, "an int");
  }

  static long toLong(Object value) {
    return Values.integer(value, Long.MIN_VALUE, Long.MAX_VALUE, "a long");
  }

  private static UUID toUuid(Object value) {
    if (value instanceof String text
        && text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
      return UUID.fromString(text);
    }
    throw Values.cannotRead(value, "a UUID");
  }

  private static URL toUrl(Object value) {
    try {
      return URI.create(Values.text(value)).toURL();
    } catch (IllegalArgumentException | MalformedURLException e) {
      throw Values.cannotRead(value, "a URL");
    }
  }

  private static Calendar toCalendar(Object value) {
    Calendar calendar = new GregorianCalendar();
    calendar.setTime(Times.sqlTimestamp(value, null));
    return calendar;
  }
}
