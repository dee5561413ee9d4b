package org.oxql.storage.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The system properties oxql.fuzz.rounds and oxql.fuzz.seed make a longer or another run. */
class GlobFuzzTest {
  private static final int ROUNDS = Integer.getInteger("oxql.fuzz.rounds", 5_000);
  private static final long SEED = Long.getLong("oxql.fuzz.seed", 1);

  private static String pick(Random random, int most, String... parts) {
    return random
        .ints(1 + random.nextInt(most), 0, parts.length)
        .mapToObj(i -> parts[i])
        .collect(Collectors.joining());
  }

  private static Glob after(String pattern, String name) {
    return Glob.of(pattern).after(name, FileKinds.isHidden(name), NameMatching.EXACT);
  }

  @Test
  void matchesNamesAsTheJdkDoes() {
    Random random = new Random(SEED);
    int matches = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String pattern =
          pick(random, 4, "a", "b", "*", "a*", "?", "[ab]", "[!a]", "[a-c]", "{a,bc}", "{a*,c}");
      String name = pick(random, 4, "a", "b", "c");
      boolean expected =
          FileSystems.getDefault().getPathMatcher("glob:" + pattern).matches(Path.of(name));
      assertThat(after(pattern, name).isMatch())
          .as("seed %d: %s on %s", SEED, pattern, name)
          .isEqualTo(expected);
      matches += expected ? 1 : 0;
    }
    assertThat(matches).isGreaterThan(ROUNDS / 10);
  }

  @Test
  void anyTextIsAPatternThatLetsNoWildcardMatchAHiddenFile() {
    Random random = new Random(SEED);
    for (int round = 0; round < ROUNDS; round++) {
      String pattern =
          pick(random, 12, "a", "*", "?", "[", "]", "!", "-", "{", "}", ",", "/", "\\", "🌱");
      Glob glob = after(pattern, pick(random, 3, "a", "]", "🌱", ".x"));
      assertThat(glob.after(".git", true, NameMatching.EXACT).isHopeless())
          .as("seed %d: %s", SEED, pattern)
          .isTrue();
    }
  }

  @Test
  void boundsTheWorkThatAPatternCanCause() {
    assertThat(after("*a".repeat(40) + "b", "a".repeat(250)).isMatch()).isFalse();
    assertThatThrownBy(() -> Glob.of("{a,b}".repeat(40))).hasMessageContaining("limit");
  }
}
