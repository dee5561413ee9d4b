package org.oxql.adapter.path.text;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.oxql.adapter.path.text.WordPattern.Phrase;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.StoredNode;

/**
 * Weighs a node's text for a pattern by BM25, with each wanted phrase as one term. A stored node is
 * ranked among the nodes of its path; a node in memory stands alone. Keep one for a whole execution
 * of a statement.
 */
public final class Scorer {
  private static final double SATURATION = 1.2;
  private static final double LENGTH_WEIGHT = 0.75;

  private final Map<NodePath, Corpus> corpora = new HashMap<>();

  private final Function<StoredNode, Corpus> corpusAround;

  public Scorer(Function<StoredNode, Corpus> corpusAround) {
    this.corpusAround = corpusAround;
  }

  /** Zero without a match. */
  public double score(XmlNode node, WordPattern pattern) {
    PhraseCounter counter = counted(node, pattern);
    return counter.holds() ? weight(counter, corpusOf(node, counter)) : 0;
  }

  /** The weight of a node within any corpus; zero without a match. */
  public static double score(XmlNode node, WordPattern pattern, Corpus corpus) {
    PhraseCounter counter = counted(node, pattern);
    return counter.holds() ? weight(counter, corpus) : 0;
  }

  private static PhraseCounter counted(XmlNode node, WordPattern pattern) {
    PhraseCounter counter = new PhraseCounter(pattern);
    counter.count(NodeText.pieces(node));
    return counter;
  }

  private static double weight(PhraseCounter text, Corpus corpus) {
    double relativeLength = corpus.averageLength() > 0 ? text.length() / corpus.averageLength() : 1;
    double damping = SATURATION * (1 - LENGTH_WEIGHT + LENGTH_WEIGHT * relativeLength);
    double weight = 0;
    for (Phrase phrase : text.wanted()) {
      long having = corpus.textsWith(phrase);
      double rarity = StrictMath.log(1 + (corpus.size() - having + 0.5) / (having + 0.5));
      double occurrences = (double) text.occurrences(phrase);
      weight += rarity * occurrences * (SATURATION + 1) / (occurrences + damping);
    }
    return weight;
  }

  private Corpus corpusOf(XmlNode node, PhraseCounter own) {
    return node instanceof StoredNode stored
        ? corpora.computeIfAbsent(stored.path(), path -> corpusAround.apply(stored))
        : new Alone(own);
  }

  private record Alone(PhraseCounter text) implements Corpus {
    @Override
    public long size() {
      return 1;
    }

    @Override
    public double averageLength() {
      return (double) text.length();
    }

    @Override
    public long textsWith(Phrase phrase) {
      return Math.min(1, text.occurrences(phrase));
    }
  }
}
