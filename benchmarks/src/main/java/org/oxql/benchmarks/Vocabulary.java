package org.oxql.benchmarks;

import com.google.common.base.Ascii;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;

/** Invented words that are drawn as real ones are: the n-th most common about 1/n as often. */
final class Vocabulary {
  private static final String[] ONSETS =
      "b c d f g h j k l m n p r s t v w z br ch cl dr fl gr pl pr sh sp st th tr".split(" ", -1);
  private static final String[] VOWELS = "a e i o u a e i o ai ea ia ou".split(" ", -1);
  private static final String[] ENDINGS = ",,,n,r,s,l,m,t,nd,ng,st,tion,ment".split(",", -1);

  private final List<String> words;
  private final int flattening;

  /** A greater {@code flattening} makes the most common words less dominant. */
  Vocabulary(long seed, int size, int flattening) {
    Random random = new Random(seed);
    Set<String> distinct = new LinkedHashSet<>();
    while (distinct.size() < size) {
      int syllables = 1 + random.nextInt(distinct.size() < 100 ? 1 : 3);
      StringBuilder word = new StringBuilder();
      for (int i = 0; i < syllables; i++) {
        word.append(pick(ONSETS, random)).append(pick(VOWELS, random));
      }
      distinct.add(word + pick(ENDINGS, random));
    }
    this.words = List.copyOf(distinct);
    this.flattening = flattening;
  }

  static String pick(String[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }

  static String capitalised(String word) {
    return Ascii.toUpperCase(word.substring(0, 1)) + word.substring(1);
  }

  String word(int rank) {
    return words.get(rank % words.size());
  }

  int drawRank(Random random) {
    double range = (double) words.size() / flattening + 1;
    return (int) (flattening * (Math.pow(range, random.nextDouble()) - 1));
  }

  String draw(Random random) {
    return word(drawRank(random));
  }

  String sentence(Random random, int length) {
    StringJoiner sentence = new StringJoiner(" ");
    for (int i = 0; i < length; i++) {
      sentence.add(draw(random));
    }
    return capitalised(sentence.toString());
  }
}
