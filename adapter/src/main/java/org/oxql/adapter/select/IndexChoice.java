package org.oxql.adapter.select;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.IntersectionCursor;
import org.oxql.storage.index.NearCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.index.WordQuery;

/** Looks hints up in the value and word indexes, where that is correct and cheaper than a scan. */
final class IndexChoice {
  /** A hit in the value index costs about as much as scanning this many nodes. */
  private static final int NODES_PER_HIT = 8;

  private static final int ALWAYS_WORTHWHILE_HITS = 64;

  /** Words within so few positions are nearly always in one node, and need no second pass. */
  private static final int NARROW_NODE = 16;

  private final CollectionReader reader;
  private final PathSummary summary;

  IndexChoice(CollectionReader reader) {
    this.reader = reader;
    this.summary = reader.collection().summary();
  }

  /** The range that a hint names, if it names one. */
  static @Nullable ValueRange rangeOf(Hint hint) {
    if (hint instanceof Hint.Exactly exactly) {
      return exactly.range();
    }
    return hint instanceof Hint.Value value ? value.range() : null;
  }

  /** A hint for nodes that satisfy two; ranges of one type become their overlap. */
  static Hint both(Hint first, Hint second) {
    ValueRange overlap = overlap(rangeOf(first), rangeOf(second));
    if (overlap == null) {
      return new Hint.AllOf(List.of(first, second));
    }
    return first instanceof Hint.Exactly && second instanceof Hint.Exactly
        ? new Hint.Exactly(overlap)
        : new Hint.Value(overlap);
  }

  private static @Nullable ValueRange overlap(
      @Nullable ValueRange first, @Nullable ValueRange second) {
    if (first instanceof ValueRange.Numbers one && second instanceof ValueRange.Numbers other) {
      return new ValueRange.Numbers(
          Math.max(one.low(), other.low()), Math.min(one.high(), other.high()));
    } else if (first instanceof ValueRange.Dates one && second instanceof ValueRange.Dates other) {
      return new ValueRange.Dates(
          Comparators.max(one.low(), other.low()), Comparators.min(one.high(), other.high()));
    } else if (first instanceof ValueRange.Strings one
        && second instanceof ValueRange.Strings other) {
      // Either side's bound is a true one.
      return new ValueRange.Strings(
          one.low() == null ? other.low() : one.low(),
          one.high() == null ? other.high() : one.high());
    }
    return null;
  }

  /** A finder of at least the nodes for which the hint holds, or null to scan. */
  @Nullable NodeFinder candidates(NodePath path, Hint hint) {
    ValueRange range = rangeOf(hint);
    if (range != null) {
      return indexed("value index ", path, reader.values(path, range, mostHits(path)));
    } else if (hint instanceof Hint.Phrase phrase) {
      return phrases(path, List.of(phrase));
    } else if (hint instanceof Hint.AllOf all) {
      return allOf(path, all.hints());
    } else if (hint instanceof Hint.AnyOf any) {
      List<NodeFinder> parts = each(path, any.hints());
      return parts.isEmpty() || parts.size() < any.hints().size() ? null : new Joins.AnyOf(parts);
    }
    return null;
  }

  /** The range of values for which the index lists exactly the nodes that pass, if there is one. */
  @Nullable ValueRange exactRange(Selection.Test test) {
    return test.hint() instanceof Hint.Exactly exactly
            && reader.isExact(test.path(), exactly.range())
        ? exactly.range()
        : null;
  }

  /** A finder for an {@link #exactRange}, which reads no node; or null to scan. */
  @Nullable NodeFinder listed(Selection.Test test, ValueRange range) {
    NodePath path = test.path();
    PostingCursor hits = reader.values(path, range, mostHits(path));
    return hits == null ? null : new Sources.Listed(reader.column(path), hits, test, reader.work());
  }

  private long mostHits(NodePath path) {
    return summary.statistics(path).count() / NODES_PER_HIT + ALWAYS_WORTHWHILE_HITS;
  }

  private @Nullable NodeFinder allOf(NodePath path, List<Hint> hints) {
    List<NodeFinder> parts =
        each(path, hints.stream().filter(hint -> !(hint instanceof Hint.Phrase)).toList());
    NodeFinder words =
        phrases(path, ImmutableList.copyOf(Iterables.filter(hints, Hint.Phrase.class)));
    if (words != null) {
      parts.add(words);
    }
    return parts.isEmpty() ? null : Joins.AllOf.of(parts);
  }

  private List<NodeFinder> each(NodePath path, List<Hint> hints) {
    List<NodeFinder> finders = new ArrayList<>();
    for (Hint hint : hints) {
      NodeFinder finder = candidates(path, hint);
      if (finder != null) {
        finders.add(finder);
      }
    }
    return finders;
  }

  private @Nullable NodeFinder phrases(NodePath path, List<Hint.Phrase> phrases) {
    boolean leavesOnly = summary.statistics(path).nonLeaves() == 0;
    // Preserved space joins neighbouring texts into words that the index has never seen.
    if (phrases.isEmpty()
        || !hasIndexedWords(path)
        || (!leavesOnly && summary.mayPreserveSpace(path))) {
      return null;
    }
    if (!leavesOnly) {
      return wordsInside(path, phrases);
    }
    List<PostingCursor> texts = lookUp(Set.of(path), Lists.transform(phrases, Hint.Phrase::words));
    return texts.isEmpty() ? null : indexed("word index ", path, new IntersectionCursor(texts));
  }

  /** A phrase may run across markup, so its words are only known to lie inside the same node. */
  private @Nullable NodeFinder wordsInside(NodePath path, List<Hint.Phrase> phrases) {
    Set<List<WordQuery>> words = new LinkedHashSet<>();
    phrases.forEach(phrase -> phrase.words().forEach(word -> words.add(List.of(word))));
    Set<NodePath> elements = elementsWithin(path);
    List<PostingCursor> texts = lookUp(elements, words);
    if (texts.size() > 1) {
      // Words too far apart for any one node are ruled out without reading the column.
      long widest = summary.statistics(path).widestNonLeaf();
      List<PostingCursor> others = texts.subList(1, texts.size());
      PostingCursor close = new NearCursor(texts.get(0), others, widest);
      if (widest <= NARROW_NODE) {
        return indexed("word index ", path, close);
      }
      texts = lookUp(elements, words);
      texts.set(0, close);
    }
    List<NodeFinder> parts = new ArrayList<>();
    texts.forEach(each -> parts.add(requireNonNull(indexed("word index ", path, each))));
    return parts.isEmpty() ? null : Joins.AllOf.of(parts);
  }

  private static boolean hasIndexedWords(NodePath path) {
    return switch (path.kind()) {
      case DOCUMENT, ELEMENT, ATTRIBUTE -> true;
      case NAMESPACE, COMMENT, PROCESSING_INSTRUCTION, TEXT -> false;
    };
  }

  /** A cursor for each phrase that the index can serve, the rarest first. */
  private List<PostingCursor> lookUp(Set<NodePath> paths, Iterable<List<WordQuery>> phrases) {
    List<PostingCursor> cursors = new ArrayList<>();
    for (List<WordQuery> phrase : phrases) {
      PostingCursor cursor = reader.words(paths, phrase, Long.MAX_VALUE);
      if (cursor != null) {
        cursors.add(cursor);
      }
    }
    cursors.sort(Comparator.comparingLong(PostingCursor::estimatedSize));
    return cursors;
  }

  private Set<NodePath> elementsWithin(NodePath path) {
    return Stream.concat(Stream.of(path), summary.descendants(path).stream())
        .filter(inside -> inside.kind() == NodeKind.ELEMENT)
        .collect(Collectors.toSet());
  }

  private @Nullable NodeFinder indexed(String index, NodePath path, @Nullable PostingCursor hits) {
    return hits == null ? null : new Sources.Indexed(reader.column(path), hits, () -> index + path);
  }
}
