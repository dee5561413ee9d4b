package org.oxql.adapter.table.survey;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;

/**
 * How a collection's documents write their values, as its options say.
 *
 * @param nulls the texts that stand for no value
 * @param locale a language tag, or null for XML Schema's spellings alone
 */
public record Notation(ImmutableSet<String> nulls, @Nullable String locale) {
  public static final Notation STANDARD = new Notation(ImmutableSet.of(), null);

  private static final Map<String, NumberForm> NUMBERS = new ConcurrentHashMap<>();
  private static final Map<String, DateForm> DATES = new ConcurrentHashMap<>();

  public static Notation of(StoredCollection collection) {
    String nulls = collection.options().get(StoredCollection.NULLS);
    return new Notation(
        nulls == null
            ? ImmutableSet.of()
            : ImmutableSet.copyOf(Splitter.on('|').trimResults().split(nulls)),
        collection.options().get(StoredCollection.LOCALE));
  }

  /**
   * Whether a text that stands for NULL could be among the values of a typed column, as -999 can.
   */
  public boolean hasTypedNulls() {
    return nulls.stream().anyMatch(mark -> mark.matches("-?\\d.*|true|false"));
  }

  /** A number of the locale as SQL writes it; null for any other text. */
  public @Nullable String plainNumber(String text) {
    return locale == null ? null : numbers(locale).plain(text);
  }

  /** A date of the locale in ISO 8601; null for any other text. */
  public @Nullable String plainDate(String text) {
    return locale == null ? null : dates(locale).plain(text);
  }

  /** This notation with another locale, if one is given. */
  public Notation in(@Nullable String tag) {
    return tag == null ? this : new Notation(nulls, tag);
  }

  static NumberForm numbers(String tag) {
    return NUMBERS.computeIfAbsent(tag, same -> NumberForm.of(Locale.forLanguageTag(tag)));
  }

  static DateForm dates(String tag) {
    return DATES.computeIfAbsent(tag, same -> new DateForm(Locale.forLanguageTag(tag)));
  }
}
