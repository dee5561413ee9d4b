package org.oxql.storage.ingest.parse;

import java.util.List;
import java.util.Locale;

/**
 * Where to stop reading a document that ends early, so that no cut record passes for a whole one.
 *
 * @param offset the number of characters that are kept
 * @param open the elements that are open there, outermost first
 * @param holdsRecords whether the innermost of them is a list of records
 * @param leftOut the number of characters after that place
 */
public record EarlyEnd(long offset, List<String> open, boolean holdsRecords, long leftOut) {

  String endTags() {
    StringBuilder tags = new StringBuilder();
    for (int i = open.size() - 1; i >= 0; i--) {
      tags.append("</").append(open.get(i)).append('>');
    }
    return tags.toString();
  }

  /** What the user must know: which elements are not whole, and what was not read. */
  String describe() {
    String closed =
        open.isEmpty() ? "" : "/" + String.join("/", open) + " is closed and may lack content. ";
    return closed + String.format(Locale.ROOT, "Characters left out at the end: %,d.", leftOut);
  }
}
