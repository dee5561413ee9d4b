package org.oxql.adapter.path.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.adapter.path.text.WordPattern.Phrase;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;

/**
 * Weighs a node's text for a pattern by BM25, with each wanted phrase as one term. A stored node is
 * ranked among the nodes of its path, which are read once for each pattern; a node in memory stands
 * alone. Keep one for a whole execution of a statement.
 */
public final class Scorer {
  private static final double SATURATION = 1.2;
  private static final double LENGTH_WEIGHT = 0.75;
  private static final int MOST_CORPORA = 10_000;

  private final Map<Key, Corpus> corpora = new HashMap<>();

  private record Key(NodePath path, WordPattern pattern) {}

  /** Zero without a match. */
  public double score(XmlNode node, WordPattern pattern) {
    PhraseCounter counter = counted(node, pattern);
    return counter.holds() ? weight(counter, corpusOf(node, pattern, counter)) : 0;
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

  private Corpus corpusOf(XmlNode node, WordPattern pattern, PhraseCounter own) {
    if (!(node instanceof StoredNode stored)) {
      Tally alone = new Tally();
      alone.add(own);
      return alone;
    }
    if (corpora.size() >= MOST_CORPORA) {
      corpora.clear();
    }
    return corpora.computeIfAbsent(
        new Key(stored.path(), pattern), key -> scan(stored.reader(), key));
  }

  private static Corpus scan(CollectionReader reader, Key key) {
    Tally tally = new Tally();
    PhraseCounter counter = new PhraseCounter(key.pattern());
    ColumnCursor column = reader.column(key.path());
    while (column.next() != PostingCursor.END) {
      reader.work().step();
      counter.count(
          column.isLeaf() ? List.of(column.rawText()).iterator() : NodeText.pieces(column.node()));
      tally.add(counter);
    }
    return tally;
  }

  private static final class Tally implements Corpus {
    private final Map<Phrase, Long> having = new HashMap<>();
    private long size;
    private long words;

    void add(PhraseCounter text) {
      size++;
      words += text.length();
      for (Phrase phrase : text.wanted()) {
        if (text.occurrences(phrase) > 0) {
          having.merge(phrase, 1L, Long::sum);
        }
      }
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public double averageLength() {
      return size == 0 ? 0 : (double) words / size;
    }

    @Override
    public long textsWith(Phrase phrase) {
      return having.getOrDefault(phrase, 0L);
    }
  }
}
