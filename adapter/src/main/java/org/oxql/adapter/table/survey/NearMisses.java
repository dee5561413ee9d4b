package org.oxql.adapter.table.survey;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Currency;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notes how some texts fall short of being numbers or dates: by a mark for a missing value, a
 * separator, a unit or a local spelling. It keeps the readings that all texts so far allow.
 */
public final class NearMisses {
  private static final Pattern USUAL_MARK =
      Pattern.compile(
          "(?iu)#?n[./]?a\\.?|n[./]d\\.?|k\\.a\\.?|null|\\(null\\)|\\\\N|nil|none|nan|unknown|undefined|missing|"
              + "not available|no data|tb[ad]|[-\u2013\u2014?.*]{1,3}|0000-00-00(?:[ T]00:00:00)?");
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L} ./]{0,11}");

  /** A sign, a currency, the digits, a minus as SAP writes it, a unit. */
  private static final Pattern AMOUNT =
      Pattern.compile(
          "[-\u2212]?(\\p{Sc}\\h?|[A-Z]{3}\\h|(?:Fr|Rs|kr)\\.\\h?)?([-+]?[.,]?\\d(?:[\\d.,'\u2019\\h]*\\d)?)(-)?(\\h?[\\p{L}\\p{Sc}%\u2030\u00B0][\\p{L}/\u00B2\u00B3]{0,11}\\.?)?");

  /** Without a space before them, only these count as units: 12A and 3rd are no measures. */
  private static final Pattern USUAL_UNIT =
      Pattern.compile(
          "[\\p{Sc}%\u2030]|\u00B0[CF]?|[mk]?g|[mck]?m[\u00B2\u00B3]?|km/h|mph|[mn]?s|min|h|ml|[kKMGT]i?B|p[xt]|em|[kM]?Wh?|[kMG]?Hz|lbs?\\.?|(?:Fr|Rs|kr)\\.|oz|ft|mi|bpm");

  private static final Set<String> CURRENCIES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toUnmodifiableSet());

  /** In the order in which they are proposed. The last takes either mark before a fraction. */
  private static final List<Candidate> NUMBER_FORMS =
      Stream.concat(
              Stream.of("en-US", "de-DE", "fr-FR", "de-CH")
                  .map(tag -> new Candidate(tag, Notation.numbers(tag))),
              Stream.of(new Candidate(null, new NumberForm("", ".,"))))
          .toList();

  private static final List<String> DATE_LOCALES = List.of("en-US", "en-GB", "de-DE", "fr-FR");
  private static final int MAX_MARKS = 8;

  private final Set<String> marks = new LinkedHashSet<>();
  private final Set<String> units = new LinkedHashSet<>();
  private final List<Candidate> numberForms = new ArrayList<>(NUMBER_FORMS);
  private final List<String> dateLocales = new ArrayList<>(DATE_LOCALES);
  private @Nullable String word;
  private long words;
  private long values;
  private @Nullable String oddNumber;
  private @Nullable String oddDate;
  private boolean hasMinusAfter;
  private boolean hasMinusSign;
  private boolean hasClock;
  private boolean hasUnusualUnit;
  private boolean hasBareNumber;
  private boolean hasOtherText;

  /** A form of numbers, and a locale that has it. */
  public record Candidate(@Nullable String locale, NumberForm form) {}

  /** Takes a standard number. Whole columns of plain ones come here, and most rule out no form. */
  void addNumber(String text, boolean isPlain) {
    values++;
    hasBareNumber = true;
    if (!isPlain || (text.indexOf('.') >= 0 && mayLackDecimalPoint())) {
      keepForms(text);
    }
  }

  private boolean mayLackDecimalPoint() {
    for (Candidate each : numberForms) {
      if (!each.form().hasDecimalPoint()) {
        return true;
      }
    }
    return false;
  }

  /** The collection's own locale, if it has one, is the likeliest. */
  NearMisses(@Nullable String locale) {
    if (locale != null) {
      numberForms.add(0, new Candidate(locale, Notation.numbers(locale)));
    }
  }

  void addMoment() {
    values++;
  }

  /** Takes a text that is no number or date in any standard spelling. */
  void addText(String text) {
    if (text.length() > ValueSpelling.MAX_LENGTH) {
      hasOtherText = true;
    } else if (USUAL_MARK.matcher(text).matches()) {
      marks.add(text);
    } else if (WORD.matcher(text).matches() && (word == null || word.equals(text))) {
      word = text;
      words++;
    } else {
      values++;
      hasOtherText |= !addDate(text) && !addAmount(text);
    }
  }

  private boolean addDate(String text) {
    if (dateLocales.stream().allMatch(tag -> Notation.dates(tag).plain(text) == null)) {
      return false;
    }
    dateLocales.removeIf(tag -> Notation.dates(tag).plain(text) == null);
    oddDate = requireNonNullElse(oddDate, text);
    hasClock |= text.indexOf(':') >= 0;
    return true;
  }

  private boolean addAmount(String text) {
    Matcher parts = AMOUNT.matcher(text);
    if (!parts.matches()
        || (parts.group(1) != null
            && (parts.group(4) != null || !isUnit(parts.group(1).strip())))) {
      return false;
    }
    String unit = parts.group(1) != null ? parts.group(1) : parts.group(4);
    if (unit != null) {
      String bare = CharMatcher.whitespace().trimFrom(unit);
      if (!isUnit(bare) && bare.equals(unit)) {
        return false;
      }
      hasUnusualUnit |= !isUnit(bare);
      units.add(bare);
    }
    hasBareNumber |= unit == null;
    hasMinusAfter |= parts.group(3) != null;
    hasMinusSign |= text.startsWith("\u2212");
    keepForms(parts.group(2));
    oddNumber = requireNonNullElse(oddNumber, text);
    return true;
  }

  private static boolean isUnit(String text) {
    return CURRENCIES.contains(text) || USUAL_UNIT.matcher(text).matches();
  }

  private void keepForms(String number) {
    numberForms.removeIf(each -> !each.form().matches(number));
  }

  void addAll(NearMisses other) {
    marks.addAll(other.marks);
    units.addAll(other.units);
    numberForms.retainAll(other.numberForms);
    dateLocales.retainAll(other.dateLocales);
    hasOtherText |=
        other.hasOtherText || (word != null && other.word != null && !word.equals(other.word));
    word = word != null ? word : other.word;
    oddNumber = oddNumber != null ? oddNumber : other.oddNumber;
    oddDate = oddDate != null ? oddDate : other.oddDate;
    words += other.words;
    values += other.values;
    hasMinusAfter |= other.hasMinusAfter;
    hasMinusSign |= other.hasMinusSign;
    hasUnusualUnit |= other.hasUnusualUnit;
    hasBareNumber |= other.hasBareNumber;
    hasClock |= other.hasClock;
  }

  /** Whether the texts are just text, whatever others may follow. */
  boolean areText() {
    return hasOtherText
        || marks.size() > MAX_MARKS
        || dateLocales.isEmpty()
        || (oddNumber != null && (oddDate != null || numberForms.isEmpty()))
        // "3 days" is a measure, but "3 Musketeers" beside "12 Monkeys" is a title.
        || (hasUnusualUnit && units.size() > 1);
  }

  /** Whether one word is most of what has been seen, as in a column of currencies. */
  boolean areMostlyOneWord() {
    return words * 3 > values;
  }

  long words() {
    return words;
  }

  boolean hasValues() {
    return values > 0;
  }

  /** The texts that seem to stand for a missing value. */
  public List<String> marks() {
    return Stream.concat(marks.stream(), Stream.ofNullable(word)).toList();
  }

  public Set<String> units() {
    return Collections.unmodifiableSet(units);
  }

  /** Whether dropping the units would lose something, as for 500 g and 2 kg, or 12 and 45 CR. */
  public boolean unitsDiffer() {
    return units.size() > 1 || (hasUnusualUnit && hasBareNumber);
  }

  /** Whether a date in a local spelling has a time. */
  public boolean hasClock() {
    return hasClock;
  }

  /** Whether a number has the minus of typesetters, U+2212, and not a hyphen. */
  public boolean hasMinusSign() {
    return hasMinusSign;
  }

  public boolean hasMinusAfter() {
    return hasMinusAfter;
  }

  /** The first number with a separator, a unit or a minus after it. */
  public @Nullable String oddNumber() {
    return oddNumber;
  }

  /** The first date in a local spelling. */
  public @Nullable String oddDate() {
    return oddDate;
  }

  /** The likeliest form that all numbers have. There must be an {@link #oddNumber}. */
  public Candidate numberForm() {
    return numberForms.get(0);
  }

  /** The likeliest locale that reads all dates. There must be an {@link #oddDate}. */
  public String dateLocale() {
    boolean dotted = requireNonNull(oddDate).matches("\\d+\\..*");
    return dotted && dateLocales.contains("de-DE") ? "de-DE" : dateLocales.get(0);
  }
}
