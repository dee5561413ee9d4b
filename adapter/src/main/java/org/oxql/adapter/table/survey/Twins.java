package org.oxql.adapter.table.survey;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.AbstractIterator;
import com.google.common.collect.FluentIterable;
import com.google.common.hash.Hashing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.text.Whitespace;

/** Two spellings of one number among the same values, such as {@code 1.1} and {@code 1.10}. */
public record Twins(String one, String other) {
  /**
   * No more spellings are held at once. With more, the values are gone through in several rounds.
   */
  private static final int MAX_HELD = 100_000;

  private static final Cache<List<Object>, Optional<Twins>> KNOWN =
      CacheBuilder.newBuilder().maximumSize(10_000).build();

  /** The first pair on some paths, whose values must all be numbers in XML Schema's spellings. */
  public static @Nullable Twins find(CollectionReader reader, Collection<NodePath> paths) {
    Notation notation = Notation.of(reader.collection());
    List<Object> state = new ArrayList<>(List.of(notation));
    paths.forEach(path -> state.add(reader.collection().summary().statistics(path)));
    Optional<Twins> known = KNOWN.getIfPresent(state);
    if (known == null) {
      Iterable<String> values =
          FluentIterable.from(paths)
              .transformAndConcat(path -> texts(reader, path))
              .filter(text -> !text.isEmpty() && !notation.nulls().contains(text));
      known = Optional.ofNullable(find(values, 0, 1));
      KNOWN.put(state, known);
    }
    return known.orElse(null);
  }

  /**
   * Looks among the numbers whose hash leaves the remainder {@code part}. Of two twins at least one
   * is not in the shortest spelling, so only those are held, and a second pass meets the other.
   */
  private static @Nullable Twins find(Iterable<String> values, int part, int parts) {
    Map<String, String> held = new HashMap<>();
    for (int pass = 0; pass == 0 || (pass == 1 && !held.isEmpty()); pass++) {
      for (String text : values) {
        String shortest = shortest(text);
        if (Math.floorMod(Hashing.murmur3_32_fixed().hashUnencodedChars(shortest).asInt(), parts)
            != part) {
          continue;
        }
        String twin = shortest.equals(text) ? held.get(shortest) : held.putIfAbsent(shortest, text);
        if (twin != null && !twin.equals(text)) {
          return new Twins(text, twin);
        } else if (held.size() > MAX_HELD) {
          held.clear();
          Twins first = find(values, part, 2 * parts);
          return first != null ? first : find(values, part + parts, 2 * parts);
        }
      }
    }
    return null;
  }

  private static String shortest(String number) {
    if (number.endsWith("INF") || number.equals("NaN")) {
      return number.replace("+", "");
    }
    return new BigDecimal(number).stripTrailingZeros().toPlainString();
  }

  private static Iterable<String> texts(CollectionReader reader, NodePath path) {
    return () ->
        new AbstractIterator<>() {
          private final ColumnCursor nodes = reader.column(path);

          @Override
          protected @Nullable String computeNext() {
            reader.work().step();
            return nodes.next() == PostingCursor.END
                ? endOfData()
                : Whitespace.trim(nodes.rawText());
          }
        };
  }
}
