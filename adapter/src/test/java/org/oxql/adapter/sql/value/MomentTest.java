package org.oxql.adapter.sql.value;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MomentTest {
  private static final List<DateTimeFormatter> FORMS =
      List.of(
          DateTimeFormatter.ISO_OFFSET_DATE_TIME,
          DateTimeFormatter.RFC_1123_DATE_TIME,
          DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssXX", Locale.ROOT),
          DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT));

  private final Random random = new Random(822);

  @Test
  void readsWhatJavaWrites() {
    for (int i = 0; i < 5_000; i++) {
      OffsetDateTime moment = anyMoment();
      String text = FORMS.get(i % FORMS.size()).format(moment);
      assertThat(Moment.parse(text))
          .as(text)
          .isEqualTo(new Moment(moment.toLocalDate(), moment.toLocalTime(), moment.getOffset()));
    }
  }

  @Test
  void neverThrowsOnDamagedText() {
    String characters = "0159:-+TZ., (/";
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder(FORMS.get(i % FORMS.size()).format(anyMoment()));
      text.setCharAt(
          random.nextInt(text.length()), characters.charAt(random.nextInt(characters.length())));
      String damaged = i % 3 == 0 ? text.substring(0, random.nextInt(text.length())) : "" + text;
      assertThatCode(() -> Moment.parse(damaged)).as(damaged).doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-12-31T24:00:00 | 2025-01-01T00:00:00Z",
        "2024-01-31T10:00:00.123456789999+01 | 2024-01-31T09:00:00.123456789Z",
        "2024-03-01+01:00 | 2024-03-01T00:00:00Z",
        "10:30-02:00 | 1970-01-01T12:30:00Z",
        "1 jan 99 00:00 pdt | 1999-01-01T07:00:00Z",
        "Mon, 1 Jul 24 12:00:00 +0200 (CEST) | 2024-07-01T10:00:00Z"
      })
  void findsTheInstant(String text, Instant expected) {
    assertThat(requireNonNull(Moment.parse(text)).instant()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Z",
        "Monday",
        "2024",
        "2024-01",
        "2023-02-29",
        "2024-01-31T",
        "2024-01-31T24:00:01",
        "10:60",
        "1 May 12",
        "2024-01-31 10:00 +19",
        "2024-01-31 10:00 and more",
        "1.2.3"
      })
  void refusesWhatIsNoMoment(String text) {
    assertThat(Moment.parse(text)).isNull();
  }

  private OffsetDateTime anyMoment() {
    return Instant.ofEpochSecond(random.nextLong(-4_000_000_000L, 8_000_000_000L))
        .atOffset(ZoneOffset.ofTotalSeconds(random.nextInt(-48, 57) * 900));
  }
}
