package org.oxql.adapter.sql;

import java.lang.reflect.Type;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.sql.JDBCType;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.BasicSqlType;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.DataType;
import org.oxql.adapter.XmlValue;

/**
 * Makes the types of one plan. Inside a plan values have Calcite's classes: a DATE is an Integer of
 * days since 1970, a TIMESTAMP a Long of milliseconds, and a BLOB, which is a VARBINARY without a
 * length, a {@code ByteString}.
 */
public final class SqlTypes extends JavaTypeFactoryImpl {
  /** The most digits that a DECIMAL can be declared with. */
  public static final int MOST_DIGITS = 400;

  /** Serves for scalar types outside any plan; equal types are one object in all factories. */
  public static final SqlTypes SHARED = new SqlTypes();

  /** Some are asked for with every value, and Calcite spells a type out each time it makes one. */
  private static final Map<SqlTypeName, RelDataType> PLAIN = new ConcurrentHashMap<>();

  private static final int FREE_PRECISION = 1_000;
  private static final int FREE_SCALE = 100;
  private static final int SUM_GROWTH = 19;

  public SqlTypes() {
    super(new Rules());
  }

  /** The type of this name with no length or its default precision, and without NULL. */
  public static RelDataType of(SqlTypeName name) {
    return PLAIN.computeIfAbsent(name, SqlTypes::plain);
  }

  private static RelDataType plain(SqlTypeName name) {
    return name == SqlTypeName.DECIMAL
        ? SHARED.createSqlType(name, FREE_PRECISION, FREE_SCALE)
        : SHARED.createSqlType(name);
  }

  public static RelDataType nullable(RelDataType type, boolean nullable) {
    return SHARED.createTypeWithNullability(type, nullable);
  }

  /**
   * Whether this is DECIMAL without a precision, whose values each keep their own scale. Calcite
   * has no such type, so one with more digits than can be declared stands for it.
   */
  public static boolean isFreeDecimal(RelDataType type) {
    return SqlTypeUtil.isDecimal(type) && type.getPrecision() > MOST_DIGITS + SUM_GROWTH;
  }

  /** The type as clients see it. */
  public static DataType describe(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    int precision = Math.max(0, type.getPrecision());
    return switch (name) {
      case OTHER -> DataType.XML;
      case CHAR, VARCHAR -> new DataType(JDBCType.VARCHAR, "VARCHAR", precision, 0);
      case NULL -> DataType.VARCHAR;
      case BINARY, VARBINARY ->
          standard(type.getPrecision() < 0 ? JDBCType.BLOB : JDBCType.VARBINARY, precision, 0);
      case DECIMAL ->
          isFreeDecimal(type)
              ? standard(JDBCType.DECIMAL, 0, 0)
              : standard(JDBCType.DECIMAL, precision, type.getScale());
      case FLOAT, DOUBLE -> standard(JDBCType.DOUBLE, precision, 0);
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, REAL ->
          standard(JDBCType.valueOf(name.name()), precision, 0);
      case DATE -> standard(JDBCType.DATE, 10, 0);
      case TIME, TIME_WITH_LOCAL_TIME_ZONE -> standard(JDBCType.TIME, 12, 3);
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> standard(JDBCType.TIMESTAMP, 23, 3);
      case ARRAY, MULTISET -> standard(JDBCType.ARRAY, 0, 0);
      default ->
          new DataType(
              JDBCType.OTHER, SqlTypeUtil.isInterval(type) ? "INTERVAL" : name.name(), 0, 0);
    };
  }

  /** The type as a message names it. */
  public static String spell(RelDataType type) {
    DataType described = describe(type);
    if (described.precision() == 0
        || !(SqlTypeUtil.isDecimal(type) || SqlTypeUtil.isString(type))) {
      return described.name();
    }
    String scale = SqlTypeUtil.isDecimal(type) ? ", " + described.scale() : "";
    return described.name() + "(" + described.precision() + scale + ")";
  }

  private static DataType standard(JDBCType type, int precision, int scale) {
    return new DataType(type, type.name(), precision, scale);
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_16LE;
  }

  @Override
  public Type getJavaClass(RelDataType type) {
    return XmlType.is(type) && type instanceof BasicSqlType
        ? XmlValue.class
        : super.getJavaClass(type);
  }

  /** XML goes together with XML and with NULL; Calcite has no rule for it. */
  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    // Calcite would take the number for a count of days or milliseconds.
    if (types.stream().anyMatch(SqlTypeUtil::isNumeric)
        && types.stream().anyMatch(SqlTypeUtil::isDatetime)) {
      return null;
    }
    if (types.stream().noneMatch(XmlType::is)) {
      return super.leastRestrictive(types, rule);
    }
    return types.stream().allMatch(type -> XmlType.is(type) || SqlTypeUtil.isNull(type))
        ? XmlType.of(this, types.stream().anyMatch(RelDataType::isNullable))
        : null;
  }

  /** Where PostgreSQL's arithmetic differs from Calcite's. */
  private static final class Rules extends RelDataTypeSystemImpl {
    @Override
    public int getMaxPrecision(SqlTypeName name) {
      return switch (name) {
        case DECIMAL -> FREE_PRECISION;
        case CHAR, VARCHAR, BINARY, VARBINARY -> Integer.MAX_VALUE;
        default -> super.getMaxPrecision(name);
      };
    }

    @Override
    public int getMaxScale(SqlTypeName name) {
      return name == SqlTypeName.DECIMAL ? FREE_SCALE : super.getMaxScale(name);
    }

    @Override
    public int getDefaultPrecision(SqlTypeName name) {
      if (SqlTypeName.INTERVAL_TYPES.contains(name)) {
        return 9;
      }
      return switch (name) {
        case TIME, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> 3;
        case DECIMAL -> FREE_PRECISION;
        default -> super.getDefaultPrecision(name);
      };
    }

    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }

    @Override
    public RoundingMode roundingMode() {
      return RoundingMode.HALF_UP;
    }

    @Override
    public RelDataType deriveSumType(RelDataTypeFactory types, RelDataType argument) {
      RelDataType sum =
          switch (argument.getSqlTypeName()) {
            case TINYINT, SMALLINT, INTEGER -> of(SqlTypeName.BIGINT);
            case BIGINT, DECIMAL ->
                types.createSqlType(
                    SqlTypeName.DECIMAL,
                    Math.min(FREE_PRECISION, argument.getPrecision() + SUM_GROWTH),
                    Math.max(0, argument.getScale()));
            case REAL -> of(SqlTypeName.DOUBLE);
            default -> argument;
          };
      return nullable(sum, argument.isNullable());
    }

    @Override
    public RelDataType deriveAvgAggType(RelDataTypeFactory types, RelDataType argument) {
      boolean exact = SqlTypeUtil.isExactNumeric(argument);
      return nullable(of(exact ? SqlTypeName.DECIMAL : SqlTypeName.DOUBLE), argument.isNullable());
    }

    @Override
    public RelDataType deriveCovarType(RelDataTypeFactory types, RelDataType y, RelDataType x) {
      return nullable(of(SqlTypeName.DOUBLE), y.isNullable() || x.isNullable());
    }

    @Override
    public @Nullable RelDataType deriveDecimalDivideType(
        RelDataTypeFactory types, RelDataType left, RelDataType right) {
      boolean exact = SqlTypeUtil.isExactNumeric(left) && SqlTypeUtil.isExactNumeric(right);
      boolean decimal = SqlTypeUtil.isDecimal(left) || SqlTypeUtil.isDecimal(right);
      return exact && decimal ? of(SqlTypeName.DECIMAL) : null;
    }
  }
}
