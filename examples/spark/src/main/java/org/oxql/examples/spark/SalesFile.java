package org.oxql.examples.spark;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Writes one large file of made-up sales, the same each time. */
final class SalesFile {
  private static final List<String> REGIONS = List.of("north", "south", "east", "west", "coast");
  private static final List<String> WORDS =
      List.of(
          "deliver", "leave", "at", "the", "door", "gate", "before", "after", "noon", "ring",
          "twice", "gift", "wrap", "call", "first");

  private SalesFile() {}

  static void write(Path file, long bytes) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("<sales>\n");
      for (long id = 1, written = 0; written < bytes; id++) {
        String sale =
            String.format(
                Locale.ROOT,
                "<sale id=\"%d\"><region>%s</region><sku>P%d</sku><amount>%s</amount><note>%s</note></sale>\n",
                id,
                REGIONS.get(random.nextInt(REGIONS.size())),
                random.nextInt(50_000),
                BigDecimal.valueOf(random.nextInt(100_000), 2),
                note(random));
        out.write(sale);
        written += sale.length();
      }
      out.write("</sales>\n");
    }
  }

  /** One in a hundred is fragile. */
  private static String note(Random random) {
    StringBuilder note = new StringBuilder(random.nextInt(100) == 0 ? "Fragile," : "Please");
    for (int words = 10 + random.nextInt(20); words > 0; words--) {
      note.append(' ').append(WORDS.get(random.nextInt(WORDS.size())));
    }
    return note.toString();
  }
}
