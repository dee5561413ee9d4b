package org.oxql.paths;

import java.util.Random;
import java.util.function.Supplier;

/** Random choices from one seed. */
class Choices {
  final Random random;

  Choices(long seed) {
    // Neighbouring seeds start java.util.Random on similar values, so they are spread first.
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  final String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  final boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  final String sometimes(int chances, Supplier<String> text) {
    return oneIn(chances) ? text.get() : "";
  }
}
