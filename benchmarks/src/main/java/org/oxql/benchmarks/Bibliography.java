package org.oxql.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.io.CountingOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;

/** Writes one file in the shape of the DBLP bibliography, at about 430 bytes a record. */
final class Bibliography {
  static final Vocabulary WORDS = new Vocabulary(1, 60_000, 2);
  static final int RECORDS_PER_MEGABYTE = 2_300;

  private static final Vocabulary NAMES = new Vocabulary(2, 400_000, 300);
  private static final Vocabulary VENUES = new Vocabulary(3, 1_200, 20);

  private final Random random = new Random(4);

  private Bibliography() {}

  static void write(Path file, int megabytes) throws IOException {
    Bibliography records = new Bibliography();
    try (CountingOutputStream out =
        new CountingOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<dblp>\n".getBytes(UTF_8));
      for (int number = 0; out.getCount() < megabytes * 1_000_000L; number++) {
        out.write(records.record(number).getBytes(UTF_8));
      }
      out.write("</dblp>\n".getBytes(UTF_8));
    }
  }

  /** Seven records in ten are articles. */
  static boolean isArticle(int number) {
    return number % 10 < 7;
  }

  static String key(int number) {
    Random own = new Random(number * 0x9E3779B97F4A7C15L);
    String folder = isArticle(number) ? "journals/" : "conf/";
    return folder + VENUES.draw(own) + "/" + Vocabulary.capitalised(NAMES.draw(own)) + number;
  }

  static String author(int rank) {
    String given = Vocabulary.capitalised(NAMES.word(rank % 3_001));
    String family = Vocabulary.capitalised(NAMES.word(rank));
    return given + " " + (rank % 17 == 0 ? family.replace('o', 'ö') : family);
  }

  private String record(int number) {
    String kind = isArticle(number) ? "article" : "inproceedings";
    String key = key(number);
    String venue = Splitter.on('/').splitToList(key).get(1);
    int year = 2024 - (int) Math.min(64, -11 * Math.log(1 - random.nextDouble()));
    int page = 1 + random.nextInt(900);
    StringBuilder xml = new StringBuilder();
    xml.append(
        "<%s key=\"%s\" mdate=\"%s\">\n"
            .formatted(kind, key, LocalDate.ofEpochDay(17_000 + random.nextInt(3_000))));
    for (int authors = 1 + random.nextInt(3) + random.nextInt(3); authors > 0; authors--) {
      field(xml, "author", author(NAMES.drawRank(random)));
    }
    String markup = random.nextInt(50) == 0 ? " <i>k</i>." : ".";
    field(xml, "title", WORDS.sentence(random, 5 + random.nextInt(9)) + markup);
    field(xml, "pages", page + "-" + (page + random.nextInt(25)));
    field(xml, "year", year);
    if (isArticle(number)) {
      field(xml, "volume", 1 + random.nextInt(60));
      field(xml, "journal", "Journal of " + Vocabulary.capitalised(venue));
      field(xml, "number", 1 + random.nextInt(12));
    } else {
      field(xml, "booktitle", Ascii.toUpperCase(venue));
      field(xml, "crossref", "conf/" + venue + "/" + year);
    }
    field(
        xml,
        "ee",
        "https://doi.example/10.%d/%s.%d"
            .formatted(1_000 + venue.length(), venue, random.nextInt(9_999_999)));
    field(xml, "url", "db/%s/%s%d.html".formatted(venue, venue, year));
    return xml.append("</").append(kind).append(">\n").toString();
  }

  private static void field(StringBuilder xml, String name, Object value) {
    xml.append('<').append(name).append('>').append(value).append("</").append(name).append(">\n");
  }
}
