package org.oxql.storage.reader;

import com.google.common.collect.AbstractIterator;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlNode;

/**
 * The children of a stored node after some position: its first text, then each row and its tail.
 */
final class Children extends AbstractIterator<XmlNode> {
  private final RowMerge rows;
  private final long after;
  private @Nullable TextNode text;

  Children(@Nullable TextNode firstText, RowMerge rows, long after) {
    this.text = firstText;
    this.rows = rows;
    this.after = after;
  }

  @Override
  protected @Nullable XmlNode computeNext() {
    while (text != null || rows.hasNext()) {
      XmlNode next = text;
      text = null;
      if (next == null) {
        RowNode row = rows.next();
        text = row.tailText();
        next = row;
      }
      if (next.position() > after) {
        return next;
      }
    }
    return endOfData();
  }
}
