package org.oxql.storage.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortedLongsTest {
  @Test
  void agreesWithALinearSearchHoweverUnevenTheValuesAndWrongTheHint() {
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      long[] values =
          random
              .longs(random.nextInt(60))
              .map(value -> value >>> (24 + random.nextInt(40)))
              .toArray();
      Arrays.sort(values);
      long target =
          values.length == 0 || round % 50 == 0
              ? Long.MAX_VALUE
              : values[random.nextInt(values.length)] + random.nextInt(3) - 1;
      long smaller = Arrays.stream(values).filter(value -> value < target).count();
      assertThat(SortedLongs.ceiling(values, target, random.nextInt(64) - 1))
          .as("round %d", round)
          .isEqualTo(smaller);
    }
  }
}
