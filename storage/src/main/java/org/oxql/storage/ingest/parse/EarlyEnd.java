package org.oxql.storage.ingest.parse;

import java.util.List;

/**
 * Where to stop reading a document that ends early, so that no cut record passes for a whole one.
 *
 * @param offset the number of characters that are kept
 * @param open the elements that are open there, outermost first
 * @param holdsRecords whether the innermost of them is a list of records
 * @param leftOut the number of start tags after that place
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
    if (open.isEmpty()) {
      return "What follows its root element is left out.";
    }
    String closed = "There, /" + String.join("/", open) + " is closed and may lack content";
    return leftOut == 0
        ? closed + "."
        : "%s; an incomplete part of %s is left out."
            .formatted(closed, leftOut == 1 ? "1 element" : leftOut + " elements");
  }
}
