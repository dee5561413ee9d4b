package org.oxql.adapter.path.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Operator;

/** Reads the comparison symbols. */
final class Symbols {
  private Symbols() {}

  /** Takes the longest of the candidates that stands next. */
  static @Nullable Operator accept(Source source, List<Operator> candidates) {
    Operator longest = null;
    for (Operator candidate : candidates) {
      if (source.isAt(candidate.toString())
          && (longest == null || candidate.toString().length() > longest.toString().length())) {
        longest = candidate;
      }
    }
    if (longest != null) {
      source.expect(longest.toString());
    }
    return longest;
  }
}
