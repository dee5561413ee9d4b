package org.oxql.adapter.table.survey;

import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One way to write numbers with separators, such as {@code 1.234,50}. */
public final class NumberForm {
  /** People type a space where a locale has one of the two that do not break. */
  private static final String SPACES = " \u00A0\u202F";

  private static final String APOSTROPHES = "'\u2019";

  private final String groupMarks;
  private final String decimalMarks;
  private final Pattern pattern;

  /** A form in which any one of {@code groupMarks} parts thousands, or in India lakhs. */
  NumberForm(String groupMarks, String decimalMarks) {
    this.groupMarks = groupMarks;
    this.decimalMarks = decimalMarks;
    String group = "[" + groupMarks + "]";
    String grouped =
        groupMarks.isEmpty()
            ? ""
            : "|[1-9]\\d{0,2}(?:G\\d{3})++|[1-9]\\d?(?:G\\d\\d)+G\\d{3}".replace("G", group);
    // 007 is a code and no number, but 07,50 is a padded amount.
    this.pattern =
        Pattern.compile(
            "[-+\u2212]?(?:(?:0|[1-9]\\d*%1$s)(?:[%2$s]\\d+)?|\\d*[%2$s]\\d+)"
                .formatted(grouped, decimalMarks));
  }

  static NumberForm of(Locale locale) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
    String group = String.valueOf(symbols.getGroupingSeparator());
    String groupMarks =
        SPACES.contains(group) ? SPACES : APOSTROPHES.contains(group) ? APOSTROPHES : group;
    return new NumberForm(groupMarks, String.valueOf(symbols.getDecimalSeparator()));
  }

  /** A regular expression for a mark where it parts thousands; null if this form has none. */
  public @Nullable String groupMark() {
    String marks = groupMarks.equals(SPACES) ? "\\h" : "[" + groupMarks + "]";
    return groupMarks.isEmpty() ? null : marks + "(?=(\\d\\d,)*\\d{3}(\\D|$))";
  }

  /** Whether a comma can stand before the fraction. */
  public boolean hasDecimalComma() {
    return decimalMarks.contains(",");
  }

  /** Whether a point can stand before the fraction. */
  public boolean hasDecimalPoint() {
    return decimalMarks.contains(".");
  }

  boolean matches(String text) {
    return text.length() <= ValueSpelling.MAX_LENGTH && pattern.matcher(text).matches();
  }

  /** The number as SQL writes it, such as {@code 1234.50}; null if the text is not of this form. */
  @Nullable String plain(String text) {
    if (!matches(text)) {
      return null;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character >= '0' && character <= '9') {
        plain.append(character);
      } else if (character == '-' || character == '\u2212') {
        plain.append('-');
      } else if (decimalMarks.indexOf(character) >= 0) {
        plain.append('.');
      }
    }
    return new BigDecimal(plain.toString()).toPlainString();
  }
}
