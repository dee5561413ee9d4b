package org.oxql.adapter;

import com.google.common.io.ByteSource;
import java.sql.JDBCType;

/**
 * The type of a column or parameter. Values have these classes: VARCHAR and CHAR String; TINYINT,
 * SMALLINT and INTEGER Integer; BIGINT Long; DECIMAL BigDecimal; REAL and DOUBLE Double; BOOLEAN
 * Boolean; DATE LocalDate; TIME LocalTime; TIMESTAMP LocalDateTime; BLOB, VARBINARY and BINARY
 * {@code byte[]} or a lazy {@link ByteSource}; SQLXML {@link XmlValue}; ARRAY a list of values;
 * OTHER, such as an interval, String.
 *
 * @param name the type as SQL spells it, without precision and scale
 * @param precision the most digits or characters; 0 where there is no limit or it does not apply
 */
public record DataType(JDBCType jdbcType, String name, int precision, int scale) {
  public static final DataType VARCHAR = new DataType(JDBCType.VARCHAR, "VARCHAR", 0, 0);
  public static final DataType BIGINT = new DataType(JDBCType.BIGINT, "BIGINT", 19, 0);
  public static final DataType XML = new DataType(JDBCType.SQLXML, "XML", 0, 0);
}
