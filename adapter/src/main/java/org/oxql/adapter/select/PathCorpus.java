package org.oxql.adapter.select;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Iterators;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.oxql.adapter.path.text.Corpus;
import org.oxql.adapter.path.text.NodeText;
import org.oxql.adapter.path.text.WordPattern;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.text.Words;

/** The current nodes of one path as the texts that a search ranks. Used by one thread. */
public final class PathCorpus implements Corpus {
  /** A path gets new statistics whenever its nodes change, so they identify what was measured. */
  private static final Cache<PathStatistics, Double> AVERAGE_LENGTHS =
      CacheBuilder.newBuilder().weakKeys().build();

  private final CollectionReader reader;
  private final NodePath path;
  private final PathStatistics statistics;
  private final boolean useIndexes;
  private final Map<WordPattern.Phrase, Long> textsWith = new HashMap<>();

  public PathCorpus(StoredNode member, boolean useIndexes) {
    this.reader = member.reader();
    this.path = member.path();
    this.statistics = reader.collection().summary().statistics(path);
    this.useIndexes = useIndexes;
  }

  @Override
  public long size() {
    return statistics.count();
  }

  @Override
  public double averageLength() {
    Double average = AVERAGE_LENGTHS.getIfPresent(statistics);
    if (average == null) {
      average = (double) countWords() / (double) Math.max(1, size());
      AVERAGE_LENGTHS.put(statistics, average);
    }
    return average;
  }

  private long countWords() {
    long words = 0;
    for (ColumnCursor nodes = reader.column(path); nodes.next() != PostingCursor.END; ) {
      reader.work().step();
      for (Iterator<String> pieces = pieces(nodes); pieces.hasNext(); ) {
        words += Words.of(pieces.next()).size();
      }
    }
    return words;
  }

  @Override
  public long textsWith(WordPattern.Phrase phrase) {
    return textsWith.computeIfAbsent(phrase, this::countTexts);
  }

  private long countTexts(WordPattern.Phrase phrase) {
    Selection having =
        new Selection.Test(
            path,
            node -> phrase.matches(pieces(node)),
            new Hint.Phrase(phrase.words()),
            phrase.toString());
    SelectionCursor matches = Selections.open(reader, having, useIndexes);
    long count = 0;
    while (matches.next() != PostingCursor.END) {
      count++;
    }
    return count;
  }

  private static Iterator<String> pieces(ColumnCursor node) {
    return node.isLeaf()
        ? Iterators.singletonIterator(node.rawText())
        : NodeText.pieces(node.node());
  }
}
