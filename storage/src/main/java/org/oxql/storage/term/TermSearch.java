package org.oxql.storage.term;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.index.WordQuery;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.ValueType;
import org.oxql.storage.text.Whitespace;
import org.oxql.storage.text.Words;

/** Turns value ranges and phrases into ranges of terms, and those into cursors. */
public final class TermSearch {
  /** Further terms of a long phrase would narrow the candidates little. */
  private static final int MOST_PHRASE_TERMS = 16;

  private final List<TermIndex> segments;

  /** The terms from {@code low} up to, but without, {@code high}. */
  private record Bounds(ByteWriter low, ByteWriter high) {
    static Bounds including(ByteWriter lowest, ByteWriter highest) {
      return new Bounds(lowest, new ByteWriter().put(highest).putByte(Terms.HIGHEST_BYTE));
    }

    static Bounds startingWith(ByteWriter start) {
      return including(start, start);
    }
  }

  public TermSearch(List<TermIndex> segments) {
    this.segments = segments;
  }

  /** As {@link CollectionReader#values}; elements that are not leaves come only if asked for. */
  public @Nullable PostingCursor values(
      int path, ValueRange range, boolean withNonLeaves, long mostHits) {
    PostingsUnion union = new PostingsUnion(mostHits);
    if (withNonLeaves
        && !add(union, Bounds.startingWith(Terms.nonLeaf(term(), path)), any -> true)) {
      return null;
    }
    return add(union, bounds(path, range), any -> true) ? union.build() : null;
  }

  /** Whether the terms of a path tell all its values in a range from all outside it. */
  public static boolean isExact(ValueRange range, PathStatistics path) {
    long filled = path.count() - path.values(ValueType.EMPTY);
    if (path.nonLeaves() > 0) {
      return false;
    } else if (range instanceof ValueRange.Equal equal) {
      return path.uncollapsed() == 0 && Terms.holdsWhole(equal.text());
    } else if (range instanceof ValueRange.Numbers) {
      return path.values(ValueType.INTEGER) + path.values(ValueType.DECIMAL) == filled
          && path.integerDigits() + path.fractionDigits() <= Casts.MOST_EXACT_DIGITS;
    }
    return range instanceof ValueRange.Dates && path.values(ValueType.DATE) == filled;
  }

  /**
   * The postings of a range in one segment, of which only those that are left out are read.
   *
   * @param leftOut gives the first position from some position on that does not count, or END
   */
  public static long count(
      TermIndex segment, int path, ValueRange range, LongUnaryOperator leftOut, Work work) {
    Bounds bounds = bounds(path, range);
    byte[] high = bounds.high().toArray();
    TermEntries entries = new TermEntries(segment, bounds.low().toArray());
    boolean allCount = leftOut.applyAsLong(0) == PostingCursor.END;
    long count = 0;
    while (entries.nextTerm() && entries.isBelow(high)) {
      work.step();
      count += entries.total() - (allCount ? 0 : countAmong(entries.postings(), leftOut, work));
    }
    return count;
  }

  private static long countAmong(PostingCursor postings, LongUnaryOperator among, Work work) {
    long count = 0;
    for (long wanted = among.applyAsLong(0); wanted != PostingCursor.END; ) {
      work.step();
      long found = postings.seek(wanted);
      boolean counts = found == wanted;
      count += counts ? 1 : 0;
      wanted = among.applyAsLong(counts ? found + 1 : found);
    }
    return count;
  }

  private static Bounds bounds(int path, ValueRange range) {
    if (range instanceof ValueRange.Equal equal) {
      byte[] utf8 = Whitespace.collapse(equal.text()).getBytes(UTF_8);
      return Bounds.startingWith(Terms.text(term(), path, utf8, 0, utf8.length));
    } else if (range instanceof ValueRange.Prefix prefix) {
      return Bounds.startingWith(textStart(path, prefix.prefix()));
    } else if (range instanceof ValueRange.Strings strings) {
      String high = strings.high();
      return new Bounds(
          textStart(path, requireNonNullElse(strings.low(), "")),
          high == null
              ? textStart(path, "").putByte(Terms.HIGHEST_BYTE)
              : Terms.above(term(), path, high.getBytes(UTF_8)));
    } else if (range instanceof ValueRange.Numbers numbers) {
      return Bounds.including(
          Terms.number(term(), path, numbers.low()), Terms.number(term(), path, numbers.high()));
    }
    ValueRange.Dates dates = (ValueRange.Dates) range;
    return Bounds.including(
        Terms.date(term(), path, dates.low()), Terms.date(term(), path, dates.high()));
  }

  private static ByteWriter textStart(int path, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    return Terms.textStart(term(), path, utf8, 0, utf8.length);
  }

  /**
   * As {@link CollectionReader#words}. A word with too many hits is left for the caller to test.
   */
  public @Nullable PostingCursor words(IntPredicate onPath, List<WordQuery> phrase, long mostHits) {
    List<PhraseCursor.Member> members = new ArrayList<>();
    for (int distance = 0; distance < phrase.size(); distance++) {
      int room = MOST_PHRASE_TERMS - members.size();
      for (Bounds bounds : bounds(phrase.get(distance), room)) {
        PostingsUnion union = new PostingsUnion(mostHits);
        if (add(union, bounds, onPath)) {
          members.add(new PhraseCursor.Member(union.build(), distance));
        }
      }
    }
    if (members.size() < 2) {
      return members.isEmpty() ? null : members.get(0).postings();
    }
    return new PhraseCursor(members);
  }

  private static List<Bounds> bounds(WordQuery query, int most) {
    List<String> pieces = List.of(query.word());
    boolean prefix = query.prefix();
    if (Words.isCjk(query.word())) {
      pieces = Terms.pieces(query.word());
      prefix = pieces.size() == 1;
      pieces = prefix ? pieces : pieces.subList(0, pieces.size() - 1);
    }
    List<Bounds> all = new ArrayList<>();
    for (String piece : Iterables.limit(pieces, most)) {
      ByteWriter start = Terms.wordStart(term(), piece);
      all.add(Bounds.startingWith(prefix ? start : start.putByte(0)));
    }
    return all;
  }

  private boolean add(PostingsUnion union, Bounds bounds, IntPredicate onPath) {
    return union.add(segments, bounds.low().toArray(), bounds.high().toArray(), onPath);
  }

  private static ByteWriter term() {
    return new ByteWriter();
  }
}
