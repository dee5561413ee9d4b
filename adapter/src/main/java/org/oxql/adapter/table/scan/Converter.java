package org.oxql.adapter.table.scan;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.InferredColumn;
import org.oxql.adapter.table.mapping.Reading;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.adapter.table.shape.ColumnShape;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.adapter.table.survey.InnerText;
import org.oxql.adapter.table.survey.Notation;
import org.oxql.adapter.table.survey.Survey;
import org.oxql.adapter.table.survey.ValueSpelling;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.Nil;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.summary.Counters;
import org.oxql.storage.text.ValueType;
import org.oxql.storage.text.Whitespace;

/**
 * Turns texts into the values of an inferred column, where that takes more than {@link TextField}
 * does.
 */
public final class Converter {
  private final CollectionReader reader;
  private final String table;
  private final InferredColumn column;
  private final Reading reading;
  private final Notation notation;
  private final RelDataType type;

  public Converter(CollectionReader reader, String table, InferredColumn column) {
    this.reader = reader;
    this.table = table;
    this.column = column;
    this.reading = column.reading();
    ColumnShape shape = column.shape();
    this.notation = Notation.of(reader.collection()).in(shape == null ? null : shape.locale());
    this.type = reading.format().sqlType();
  }

  CollectionReader reader() {
    return reader;
  }

  Reading reading() {
    return reading;
  }

  /** Whether {@link TextField} gives the same for the nodes with these statistics. */
  boolean isIdle(PathStatistics source) {
    boolean isText = reading.format().type() == ColumnType.VARCHAR;
    boolean mayBeMarked =
        !notation.nulls().isEmpty()
            && (isText || notation.hasTypedNulls() || source.values(ValueType.TEXT) > 0);
    return reading.conversion() == Reading.Conversion.PLAIN
        && column.expression() == null
        && !mayBeMarked
        && (source.containers() == 0 || (isText && !reading.showsPresenceOnly()));
  }

  /** The value of a trimmed text, which is that of the node. */
  @Nullable Object convert(String text, Supplier<XmlNode> node) {
    if (notation.nulls().contains(text)
        || (text.isEmpty()
            && (column.format().type() != ColumnType.VARCHAR || Nil.isSet(node.get())))) {
      return null;
    }
    try {
      String plain = inPlainSpelling(text);
      Object value = Conversions.assign(plain, type);
      if (isRounded(plain, value)) {
        reader
            .work()
            .warn(
                "Values of %s have more decimals than its type %s, and are rounded."
                    .formatted(name(), reading.format()));
      }
      Cast.warnOfLostDigits(plain, type, reader.work());
      return value;
    } catch (OxqlException misfit) {
      throw fault(
          misfit.code(),
          node.get(),
          "%s Convert it with USING, make it NULL with the option nulls, or run: %s"
              .formatted(
                  misfit.getMessage(),
                  SqlText.alterType(
                      reader.collection().name(), table, column.name(), "VARCHAR", null)));
    }
  }

  /**
   * The value of an element that only holds others, in a column whose type was chosen without it:
   * the one text inside, if that fits as it stands. Several texts are a record, and no value.
   */
  public @Nullable Object ofContainer(XmlNode container) {
    if (!InnerText.isOnePiece(container)) {
      return null;
    }
    String text = Whitespace.trim(container.rawText());
    try {
      String plain = inPlainSpelling(text);
      Object value = notation.nulls().contains(text) ? null : Conversions.assign(plain, type);
      return value == null
              || isRounded(plain, value)
              || (SqlTypeUtil.isDate(type) && plain.contains("T"))
          ? null
          : value;
    } catch (OxqlException misfit) {
      return null;
    }
  }

  private String inPlainSpelling(String text) {
    if (reading.conversion() != Reading.Conversion.LOCALE) {
      return text;
    }
    return requireNonNullElse(
        SqlTypeUtil.isNumeric(type) ? notation.plainNumber(text) : notation.plainDate(text), text);
  }

  private static boolean isRounded(String text, Object value) {
    return value instanceof BigDecimal kept && kept.compareTo(new BigDecimal(text)) != 0;
  }

  /**
   * What the value index can be asked for. It is asked only if it knows every text by the value
   * that this makes of it, so a value that fails or is rounded is never passed over.
   */
  Hint hint(ValueTest test, PathStatistics source, Supplier<Survey> values) {
    if (test.accepts(null) || reading.conversion() == Reading.Conversion.LOCALE) {
      return Hint.NONE;
    }
    if (reading.format().type() == ColumnType.VARCHAR) {
      int length = reading.format().precision();
      return length == 0 || (source.nonLeaves() == 0 && source.longestText() <= length)
          ? inexact(test.hint(source))
          : Hint.NONE;
    }
    if (test.acceptsAllValues() || !keepsValues(values.get())) {
      return Hint.NONE;
    }
    // A test reads from the statistics how finely to round its bounds.
    Counters asTyped = new Counters();
    asTyped.countDigits(1, values.get().counts().fractionDigits());
    return inexact(test.hint(asTyped));
  }

  private boolean keepsValues(Survey survey) {
    PathStatistics digits = survey.counts();
    return !survey.has(Survey.Trait.UNINDEXED)
        && switch (reading.format().type()) {
          case SMALLINT, INTEGER, BIGINT, DECIMAL ->
              survey.hasOnly(
                      ValueSpelling.PLAIN_NUMBER,
                      ValueSpelling.PADDED_INTEGER,
                      ValueSpelling.OTHER_DECIMAL)
                  && digits.fractionDigits() <= type.getScale()
                  && digits.integerDigits()
                      <= type.getPrecision() - (SqlTypeUtil.isDecimal(type) ? type.getScale() : 1);
          case DOUBLE -> survey.order() == ValueOrder.NUMBER;
          case DATE -> survey.order() == ValueOrder.DATE;
          case TIMESTAMP ->
              survey.order() == ValueOrder.DATE || survey.order() == ValueOrder.TIMESTAMP;
          case VARCHAR, REAL, TIME, BOOLEAN, BLOB, XML, OTHER -> false;
        };
  }

  /** The index knows nothing of the texts that stand for NULL, so each hit has to be tested. */
  private static Hint inexact(Hint hint) {
    if (hint instanceof Hint.AnyOf any) {
      return new Hint.AnyOf(any.hints().stream().map(Converter::inexact).toList());
    }
    return hint instanceof Hint.Exactly exactly ? new Hint.Value(exactly.range()) : hint;
  }

  OxqlException tooMany(XmlNode row) {
    return fault(
        ErrorCode.TOO_MANY_VALUES,
        row,
        "Its path '%1$s' finds more than one value. Read them as a table, or add the column with a path that picks one, such as '(%1$s)[1]'."
            .formatted(column.path()));
  }

  private OxqlException fault(ErrorCode code, XmlNode node, String problem) {
    String place =
        node instanceof StoredNode stored
            ? " at " + stored.path() + " in " + stored.document().name()
            : "";
    return new OxqlException(
        code, "The column %s cannot be read%s. %s".formatted(name(), place, problem));
  }

  private String name() {
    return reader.collection().name() + "." + table + "." + column.name();
  }
}
