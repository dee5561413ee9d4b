package org.oxql.adapter.table.mapping;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.Reading.Basis;
import org.oxql.adapter.table.mapping.Reading.Conversion;
import org.oxql.adapter.table.survey.Notation;
import org.oxql.adapter.table.survey.Survey;
import org.oxql.adapter.table.survey.Survey.Trait;
import org.oxql.adapter.table.survey.Surveys;
import org.oxql.adapter.table.survey.Twins;
import org.oxql.adapter.table.survey.ValueSpelling;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;

/**
 * Decides how the columns of a collection are read. The statistics are enough for that, unless the
 * options {@code types = 'rich'}, {@code locale} or {@code nulls} call for a look at the values.
 */
final class Typing {
  private static final String VERSION = "version";

  private final CollectionReader reader;
  private final Notation notation;
  private final boolean allText;
  private final boolean rich;

  Typing(CollectionReader reader) {
    this.reader = reader;
    this.notation = Notation.of(reader.collection());
    String types = reader.collection().options().get(StoredCollection.TYPES);
    this.allText = "text".equals(types);
    this.rich = "rich".equals(types);
  }

  static boolean readsValues(StoredCollection collection) {
    return "rich".equals(collection.options().get(StoredCollection.TYPES))
        || !Notation.of(collection).equals(Notation.STANDARD);
  }

  Reading inferred(Branch branch, String name) {
    String lowerName = name.toLowerCase(Locale.ROOT);
    if (allText) {
      return Reading.text(Basis.OPTION);
    }
    if (branch.isDeclared()) {
      ValueFormat format = profile(branch.live()).declared(branch.declaredTypes());
      return format.equals(ValueFormat.TEXT) && lowerName.endsWith(VERSION)
          ? Reading.text(Basis.NAME)
          : new Reading(format, Conversion.PLAIN, Basis.SCHEMA);
    }
    if (lowerName.endsWith(VERSION)) {
      return Reading.text(Basis.NAME);
    }
    if (rich && lowerName.contains(VERSION)) {
      return plain(ValueFormat.TEXT);
    }
    ValueFormat counted = profile(branch.live()).inferred();
    return mayDiffer(counted, branch) ? surveyed(withoutContainers(branch)) : plain(counted);
  }

  Reading pinnedText(String name) {
    return Reading.text(
        allText
            ? Basis.OPTION
            : name.toLowerCase(Locale.ROOT).endsWith(VERSION) ? Basis.NAME : Basis.VALUES);
  }

  /** A type that a statement gives; {@code branch} is null if XPath has to find the nodes. */
  Reading declared(
      ValueFormat format, @Nullable Branch branch, Basis basis, @Nullable String ownLocale) {
    if (ownLocale != null) {
      return new Reading(format, Conversion.LOCALE, basis);
    }
    boolean fits =
        branch == null ? format.equals(ValueFormat.TEXT) : profile(branch.live()).fits(format);
    if (notation.locale() != null
        && format.type() != ColumnType.VARCHAR
        && (branch == null || !areStandardNumbers(branch))) {
      return new Reading(format, Conversion.LOCALE, basis);
    }
    return new Reading(format, fits ? Conversion.PLAIN : Conversion.CAST, basis);
  }

  /** Beside 9.5, which no German would write, 1.250 is no thousand either. */
  private boolean areStandardNumbers(Branch branch) {
    Survey survey = Surveys.of(reader, withoutContainers(branch));
    return survey.order() == ValueOrder.NUMBER && !isLocal(survey);
  }

  /** Whether the options may give another type than the statistics alone. */
  private boolean mayDiffer(ValueFormat counted, Branch branch) {
    if (!readsValues(reader.collection())
        || branch.live().stream()
            .map(this::statistics)
            .anyMatch(each -> each.containers() > 0 && each.withOwnText() > 0)) {
      return false;
    }
    return counted.type() == ColumnType.VARCHAR
        || notation.hasTypedNulls()
        || (counted.type() == ColumnType.DECIMAL && (rich || notation.locale() != null));
  }

  private Reading surveyed(List<NodePath> paths) {
    Survey survey = Surveys.of(reader, paths);
    if (isLocal(survey)) {
      return converted(
          ValueProfile.of(Stream.of(requireNonNull(survey.localNumbers()))).inferred(),
          Conversion.LOCALE);
    }
    if (survey.areLocalDates()) {
      return converted(
          ValueFormat.of(
              survey.has(Trait.LOCAL_TIMESTAMP) ? ColumnType.TIMESTAMP : ColumnType.DATE),
          Conversion.LOCALE);
    }
    ValueProfile profile = ValueProfile.of(Stream.of(survey.counts()));
    ValueFormat format = profile.inferred();
    if (!rich) {
      return plain(format);
    }
    ValueFormat wider = format.equals(ValueFormat.TEXT) ? richFormat(survey, profile) : format;
    boolean isNumber = wider.type() == ColumnType.DECIMAL || wider.type() == ColumnType.DOUBLE;
    if (isNumber && survey.mayHaveTwins() && Twins.find(reader, paths) != null) {
      return plain(ValueFormat.TEXT);
    }
    return wider.equals(format) ? plain(format) : converted(wider, Conversion.CAST);
  }

  /** Whether the locale reads all values as numbers, and otherwise than inference does anyway. */
  private static boolean isLocal(Survey survey) {
    PathStatistics local = survey.localNumbers();
    return local != null
        && !(survey.hasOnly(ValueSpelling.PLAIN_NUMBER)
            && local.fractionDigits() == survey.counts().fractionDigits());
  }

  private static ValueFormat richFormat(Survey survey, ValueProfile profile) {
    if (survey.hasOnly(ValueSpelling.PLAIN_NUMBER, ValueSpelling.OTHER_DECIMAL)) {
      return profile.decimal();
    } else if (survey.hasOnly(
        ValueSpelling.PLAIN_NUMBER, ValueSpelling.OTHER_DECIMAL, ValueSpelling.FLOAT)) {
      return survey.has(Trait.BEYOND_DOUBLE) ? ValueFormat.TEXT : ValueFormat.of(ColumnType.DOUBLE);
    } else if (survey.hasOnly(ValueSpelling.PLAIN_DATE, ValueSpelling.OTHER_DATE)) {
      return ValueFormat.of(ColumnType.DATE);
    } else if (survey.hasOnly(
        ValueSpelling.PLAIN_DATE, ValueSpelling.PLAIN_TIMESTAMP, ValueSpelling.OTHER_TIMESTAMP)) {
      return ValueFormat.of(ColumnType.TIMESTAMP);
    }
    boolean truths =
        survey.hasOnly(
                ValueSpelling.PLAIN_BOOLEAN,
                ValueSpelling.OTHER_BOOLEAN,
                ValueSpelling.PLAIN_NUMBER)
            && !survey.has(Trait.NO_BIT);
    return truths ? ValueFormat.of(ColumnType.BOOLEAN) : ValueFormat.TEXT;
  }

  private static Reading plain(ValueFormat format) {
    return new Reading(format, Conversion.PLAIN, Basis.VALUES);
  }

  private static Reading converted(ValueFormat format, Conversion conversion) {
    return format.equals(ValueFormat.TEXT)
        ? plain(format)
        : new Reading(format, conversion, Basis.VALUES);
  }

  /** Elements that only hold others have no say in a type. */
  private List<NodePath> withoutContainers(Branch branch) {
    return branch.live().stream()
        .filter(path -> statistics(path).containers() == 0 || statistics(path).withOwnText() > 0)
        .toList();
  }

  private ValueProfile profile(List<NodePath> paths) {
    return ValueProfile.of(paths.stream().map(this::statistics));
  }

  private PathStatistics statistics(NodePath path) {
    return reader.collection().summary().statistics(path);
  }
}
