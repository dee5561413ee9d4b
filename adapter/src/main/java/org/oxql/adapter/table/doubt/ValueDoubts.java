package org.oxql.adapter.table.doubt;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.value.Values;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.InferredColumn;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Reading;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.adapter.table.scan.Converter;
import org.oxql.adapter.table.shape.ColumnShape;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.adapter.table.survey.InnerText;
import org.oxql.adapter.table.survey.NearMisses;
import org.oxql.adapter.table.survey.Notation;
import org.oxql.adapter.table.survey.NumberForm;
import org.oxql.adapter.table.survey.Survey;
import org.oxql.adapter.table.survey.Surveys;
import org.oxql.adapter.table.survey.Twins;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.text.Whitespace;

/**
 * Finds out whether the values of one column may have been taken for something that they are not.
 */
final class ValueDoubts {
  private static final int THOUSANDS_DIGITS = 3;
  private static final Pattern UNIT_NAME = Pattern.compile("(?i)ccy|uom|(currency|unit).*");

  private final CollectionReader reader;
  private final InferredTable table;
  private final InferredColumn column;
  private final List<NodePath> paths;

  ValueDoubts(CollectionReader reader, InferredTable table, InferredColumn column) {
    this.reader = reader;
    this.table = table;
    this.column = column;
    this.paths = List.copyOf(column.sources().values());
  }

  @Nullable Misreading find() {
    Reading reading = column.reading();
    if (reading.isUndecidedText()) {
      boolean isVersion = Ascii.toLowerCase(column.name()).contains("version");
      NearMisses misses = isVersion ? null : Surveys.of(reader, paths).nearMisses();
      return misses == null ? null : ofText(misses);
    }
    if (reading.format().type() == ColumnType.VARCHAR || reading.basis() == Reading.Basis.ALTERED) {
      return null;
    }
    Misreading found =
        reading.format().type() == ColumnType.DECIMAL
                && reading.basis() != Reading.Basis.SCHEMA
                && reading.conversion() == Reading.Conversion.PLAIN
            ? ofDecimals()
            : null;
    return found != null ? found : ofContainers();
  }

  private Misreading ofText(NearMisses misses) {
    String number = misses.oddNumber();
    String date = misses.oddDate();
    if (number != null) {
      return ofNumbers(misses, number);
    } else if (date != null) {
      return withLocale(
          misses,
          misses.dateLocale(),
          dateCure(misses),
          "It is text, though its values look like dates as %s writes them."
              .formatted(misses.dateLocale()),
          date);
    }
    return new Misreading(
        "It is text only because of a mark that may stand for a missing value.",
        quote(misses.marks().get(0)),
        misses.marks(),
        null,
        null);
  }

  private Misreading ofNumbers(NearMisses misses, String example) {
    if (misses.unitsDiffer()) {
      return Misreading.curedBy(
          alterType("VARCHAR", null),
          "It is text: its values are numbers that differ in their units (%s), and do not sort or add up as they stand."
              .formatted(String.join(", ", Iterables.limit(misses.units(), 4))),
          quote(example));
    }
    String cure = alterType("DECIMAL", unlessMarked(misses, digits(misses)));
    if (!misses.units().isEmpty() || misses.hasMinusAfter()) {
      return Misreading.curedBy(
          cure,
          "It is text, though its values are numbers but for "
              + (misses.units().isEmpty() ? "a minus after them." : "a unit."),
          quote(example));
    }
    String locale = misses.numberForm().locale();
    return withLocale(
        misses,
        locale,
        locale != null && misses.marks().isEmpty()
            ? alterType(SqlText.inLocale("DECIMAL", locale), null)
            : cure,
        "It is text, though its values are numbers but for their separators.",
        example);
  }

  /** The option changes no type that a schema or a statement gives. */
  private Misreading withLocale(
      NearMisses misses,
      @Nullable String locale,
      @Nullable String ownCure,
      String text,
      String example) {
    ColumnShape shape = column.shape();
    boolean follows =
        column.reading().basis() == Reading.Basis.VALUES
            && (shape == null || shape.format() == null);
    return new Misreading(text, quote(example), misses.marks(), follows ? locale : null, ownCure);
  }

  /**
   * SQL that takes away the unit and the separators that were seen, and nothing else. A later value
   * in another unit or spelling then fails, where it would otherwise be misread.
   */
  private String digits(NearMisses misses) {
    NumberForm form = misses.numberForm().form();
    Stream<String> units =
        misses.units().stream().map(unit -> "\\h*" + unit.replaceAll("[$.]", "\\\\$0") + "\\h*");
    String dropped =
        Stream.concat(units, Stream.ofNullable(form.groupMark())).collect(Collectors.joining("|"));
    String sql = SqlText.quoted(column.name());
    if (!dropped.isEmpty()) {
      sql = "REGEXP_REPLACE(%s, %s, '', 'g')".formatted(sql, SqlText.literal(dropped));
    }
    if (form.hasDecimalComma()) {
      sql =
          form.hasDecimalPoint()
              ? "REPLACE(" + sql + ", ',', '.')"
              : "TRANSLATE(" + sql + ", ',.', '.,')";
    }
    if (misses.hasMinusSign()) {
      sql = "REPLACE(" + sql + ", '\u2212', '-')";
    }
    return misses.hasMinusAfter() ? "REGEXP_REPLACE(" + sql + ", '^(.*)-$', '-\\1')" : sql;
  }

  /** With marks there is none: the option for those comes first, and leaves a simpler doubt. */
  private @Nullable String dateCure(NearMisses misses) {
    boolean hasClock =
        misses.hasClock()
            || Surveys.of(reader, paths).examples().keySet().stream()
                .anyMatch(each -> each.order() == ValueOrder.TIMESTAMP);
    return misses.marks().isEmpty()
        ? alterType(SqlText.inLocale(hasClock ? "TIMESTAMP" : "DATE", misses.dateLocale()), null)
        : null;
  }

  private String unlessMarked(NearMisses misses, String expression) {
    String marks = misses.marks().stream().map(SqlText::literal).collect(Collectors.joining(", "));
    return marks.isEmpty()
        ? expression
        : "CASE WHEN %s NOT IN (%s) THEN %s END"
            .formatted(SqlText.quoted(column.name()), marks, expression);
  }

  private @Nullable Misreading ofDecimals() {
    List<NodePath> leaves =
        paths.stream().filter(path -> statistics(path).containers() == 0).toList();
    int scale = leaves.stream().mapToInt(path -> statistics(path).fractionDigits()).max().orElse(0);
    // Numbers that all have as many decimals raise neither doubt, and need not be read.
    if (leaves.stream()
        .map(this::statistics)
        .allMatch(each -> each.fewestFractionDigits() == scale)) {
      return null;
    }
    Survey survey = Surveys.of(reader, leaves);
    if (survey.mayHaveThousands()
        && Notation.of(reader.collection()).locale() == null
        && !hasDecimalPointElsewhere(leaves.get(0).name())) {
      return new Misreading(
          "Its points are read as decimal points, but each has three digits after it and may part thousands. If they are decimal points, set the locale en-US instead.",
          quote(requireNonNull(survey.longestFraction())),
          List.of(),
          "de-DE",
          alterType(SqlText.inLocale("BIGINT", "de-DE"), null));
    }
    // Who has declared a DECIMAL has said that these are no codes.
    Twins twins =
        column.reading().basis() == Reading.Basis.VALUES
                && survey.mayHaveTwins()
                && leaves.stream().noneMatch(this::hasUnit)
            ? Twins.find(reader, leaves)
            : null;
    return twins == null
        ? null
        : Misreading.curedBy(
            alterType("VARCHAR", null),
            "It is a number, so two spellings are one value. That is wrong for codes; if they are amounts, give the type DECIMAL instead.",
            quote(twins.one()) + " and " + quote(twins.other()));
  }

  /**
   * Whether a locale whose points part thousands would change these numbers, as it would 48.137.
   */
  boolean dependOnPoint() {
    return column.format().type() == ColumnType.DECIMAL
        && column.reading().conversion() == Reading.Conversion.PLAIN
        && paths.stream().anyMatch(path -> statistics(path).fractionDigits() == THOUSANDS_DIGITS)
        && !Surveys.of(reader, paths).has(Survey.Trait.NO_THOUSANDS);
  }

  /** An Amt of 8.85 in one place shows what the point in an Amt of 105.750 means in another. */
  private boolean hasDecimalPointElsewhere(Name name) {
    return reader.collection().summary().paths().stream()
        .filter(path -> path.name().local().equals(name.local()))
        .map(path -> statistics(path).fractionDigits())
        .anyMatch(digits -> digits != 0 && digits != THOUSANDS_DIGITS);
  }

  /** A number with a currency or a unit beside it is an amount, and no code. */
  private boolean hasUnit(NodePath path) {
    return reader.collection().summary().children(path).stream()
        .anyMatch(child -> UNIT_NAME.matcher(child.name().local()).matches());
  }

  /** A text inside a child element has no say in the type, and is NULL if it does not fit. */
  private @Nullable Misreading ofContainers() {
    Converter converter = new Converter(reader, table.name(), column);
    for (NodePath path :
        Iterables.filter(
            paths,
            each -> statistics(each).containers() > 0 && statistics(each).withOwnText() == 0)) {
      for (ColumnCursor nodes = reader.column(path);
          nodes.next() != PostingCursor.END;
          reader.work().step()) {
        String text = InnerText.isOnePiece(nodes.node()) ? Whitespace.trim(nodes.rawText()) : "";
        if (!text.isEmpty()
            && !Notation.of(reader.collection()).nulls().contains(text)
            && converter.ofContainer(nodes.node()) == null) {
          return Misreading.curedBy(
              alterType("VARCHAR", null),
              "It is NULL at %s, where the text is inside another element and no %s."
                  .formatted(path, column.format()),
              quote(text));
        }
      }
    }
    return null;
  }

  private String alterType(String type, @Nullable String using) {
    return SqlText.alterType(reader.collection().name(), table.name(), column.name(), type, using);
  }

  private static String quote(String value) {
    return Values.quote(value);
  }

  private PathStatistics statistics(NodePath path) {
    return reader.collection().summary().statistics(path);
  }
}
