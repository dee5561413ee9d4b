package org.oxql.adapter.table.mapping;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.shape.ColumnShape;
import org.oxql.adapter.table.survey.Survey;
import org.oxql.adapter.table.survey.Surveys;
import org.oxql.adapter.table.survey.ValueSpelling;
import org.oxql.storage.index.CollectionReader;

/**
 * Why a column has its type.
 *
 * @param text what can be said of the example, or else of the column
 * @param example the value that has decided it, if one has
 */
public record TypeReason(String text, @Nullable String example) {

  /** Finds the reason, for which it may have to read the values. */
  public static TypeReason of(CollectionReader reader, InferredColumn column) {
    ColumnShape shape = column.shape();
    Reading.Basis basis =
        shape != null && shape.format() != null ? Reading.Basis.ALTERED : column.reading().basis();
    return switch (basis) {
      case OPTION -> because("the collection has types = 'text'");
      case NAME -> because("its name is that of a version");
      case SCHEMA -> because("the schema gives it");
      case ADDED, ALTERED -> because("a statement gives it");
      case VALUES -> ofValues(reader, column);
    };
  }

  private static TypeReason ofValues(CollectionReader reader, InferredColumn column) {
    ColumnType type = column.format().type();
    if (column.reading().conversion() == Reading.Conversion.LOCALE) {
      return because("every value is one in the collection's locale");
    } else if (column.reading().showsPresenceOnly()) {
      return because("it only shows that the element is there");
    } else if (type != ColumnType.VARCHAR && type != ColumnType.DECIMAL) {
      return because("every value is one");
    }
    Survey survey = Surveys.of(reader, column.sources().values());
    if (type == ColumnType.VARCHAR) {
      return ofText(survey.examples());
    }
    return survey.longestFraction() == null
        ? because("every value is one")
        : new TypeReason("has the most decimals", survey.longestFraction());
  }

  private static TypeReason ofText(Map<ValueSpelling, String> examples) {
    if (examples.isEmpty()) {
      return because("it is always empty");
    }
    // The spellings go from the most to the least regular.
    ValueSpelling oddest = Collections.max(examples.keySet());
    ValueSpelling odd =
        examples.keySet().stream()
            .filter(each -> !each.isPlain())
            .max(Comparator.naturalOrder())
            .orElse(oddest);
    if (odd.isPlain() && examples.size() == 1) {
      return because(
          "as "
              + (odd == ValueSpelling.PLAIN_NUMBER ? "numbers" : "anything else")
              + ", its values would lose digits, markup or a spelling");
    }
    return new TypeReason(
        odd.phrase() + (odd.isPlain() ? ", and other values are not" : ""), examples.get(odd));
  }

  private static TypeReason because(String text) {
    return new TypeReason(text, null);
  }
}
