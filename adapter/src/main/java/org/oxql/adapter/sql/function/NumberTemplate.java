package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** A template of TO_CHAR for numbers, such as {@code FM999,990.00}. */
final class NumberTemplate {
  private static final Pattern FORM = Pattern.compile("(?i)(FM)?([09,G]*)(?:[.D]([09]*))?");

  private NumberTemplate() {}

  /** Whether a template is one for numbers. A lone D is also the day of the week. */
  static boolean isOne(String template) {
    return FORM.matcher(template).matches() && CharMatcher.anyOf("09").matchesAnyOf(template);
  }

  static String format(BigDecimal number, String template) {
    Matcher form = FORM.matcher(template);
    if (!form.matches()) {
      throw new OxqlException(
          ErrorCode.BAD_OPTION,
          "TO_CHAR cannot write a number as %s. Use 9, 0, a comma, a point and FM."
              .formatted(Values.quote(template)));
    }
    boolean compact = form.group(1) != null;
    String wholeForm = form.group(2);
    String fractionForm = requireNonNullElse(form.group(3), "");
    BigDecimal rounded = number.setScale(fractionForm.length(), RoundingMode.HALF_UP);
    List<String> parts = Splitter.on('.').splitToList(rounded.abs().toPlainString());
    boolean bareFraction = parts.get(0).equals("0") && parts.size() > 1;
    String whole = whole(bareFraction ? "" : parts.get(0), wholeForm);
    if (whole == null) {
      return (compact ? "" : " ") + template.replaceAll("(?i)FM", "").replaceAll("[09]", "#");
    }
    String signed = (rounded.signum() < 0 ? "-" : "") + whole;
    String fraction = parts.size() > 1 ? parts.get(1) : "";
    if (compact) {
      int kept = fractionForm.lastIndexOf('0') + 1;
      fraction =
          fraction.substring(0, kept)
              + CharMatcher.is('0').trimTrailingFrom(fraction.substring(kept));
    } else {
      signed = " ".repeat(wholeForm.length() + 1 - signed.length()) + signed;
    }
    return form.group(3) == null ? signed : signed + "." + fraction;
  }

  /** The digits laid into the form from the right, or null if there are too many. */
  private static @Nullable String whole(String digits, String form) {
    int firstZero = form.contains("0") ? form.indexOf('0') : form.length();
    StringBuilder reversed = new StringBuilder();
    int left = digits.length();
    for (int i = form.length() - 1; i >= 0 && (left > 0 || i >= firstZero); i--) {
      if (!Character.isDigit(form.charAt(i))) {
        reversed.append(',');
      } else {
        reversed.append(left > 0 ? digits.charAt(--left) : '0');
      }
    }
    return left > 0 ? null : reversed.reverse().toString();
  }
}
