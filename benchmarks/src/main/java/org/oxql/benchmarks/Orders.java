package org.oxql.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;

/** Writes purchase orders of about 4 KB, one a file, a thousand files to a folder. */
final class Orders {
  static final LocalDate FIRST_DAY = LocalDate.of(2022, 1, 1);
  static final int DAYS = 1_000;
  static final int FEWEST_PER_MEGABYTE = 240;

  private static final Vocabulary PRODUCTS = new Vocabulary(5, 50_000, 50);
  private static final Vocabulary NAMES = new Vocabulary(6, 20_000, 30);
  private static final String[] REGIONS = {
    "north", "north", "north", "south", "south", "east", "west", "coast", "islands", "highlands"
  };
  private static final String HEAD =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <purchaseOrder id="%d" placed="%s">
        <customer>
          <name>%s</name>
          <street>%d %s Road</street>
          <city>%s</city>
          <region>%s</region>
        </customer>
        <comment>%s.</comment>
        <items>
      """;
  private static final String ITEM =
      """
          <item sku="%s">
            <product>%s</product>
            <quantity>%d</quantity>
            <price>%s</price>
            <shipDate>%s</shipDate>
            <note>%s.</note>
          </item>
      """;

  private final Random random = new Random(7);

  private Orders() {}

  static void write(Path folder, int megabytes) throws IOException {
    Orders orders = new Orders();
    long bytes = 0;
    for (int number = 0; bytes < megabytes * 1_000_000L; number++) {
      Path group = Files.createDirectories(folder.resolve("%04d".formatted(number / 1_000)));
      byte[] xml = orders.order(number).getBytes(UTF_8);
      Files.write(group.resolve("order-%07d.xml".formatted(number)), xml);
      bytes += xml.length;
    }
  }

  static String sku(int rank) {
    return "%05d-%s"
        .formatted(rank * 7_919 % 100_000, Ascii.toUpperCase(PRODUCTS.word(rank).substring(0, 2)));
  }

  private String order(int number) {
    LocalDate placed = FIRST_DAY.plusDays(random.nextInt(DAYS));
    StringBuilder xml =
        new StringBuilder(
            HEAD.formatted(
                number,
                placed,
                name() + " " + name(),
                1 + random.nextInt(200),
                name(),
                name(),
                Vocabulary.pick(REGIONS, random),
                Bibliography.WORDS.sentence(random, 12)));
    for (int items = 8 + random.nextInt(15); items > 0; items--) {
      int product = PRODUCTS.drawRank(random);
      xml.append(
          ITEM.formatted(
              sku(product),
              Vocabulary.capitalised(PRODUCTS.word(product)) + " " + PRODUCTS.word(product % 97),
              1 + random.nextInt(20),
              BigDecimal.valueOf(99 + product * 31L % 20_000, 2),
              placed.plusDays(random.nextInt(30)),
              Bibliography.WORDS.sentence(random, 4 + random.nextInt(6))));
    }
    return xml.append("  </items>\n</purchaseOrder>\n").toString();
  }

  private String name() {
    return Vocabulary.capitalised(NAMES.draw(random));
  }
}
