package org.oxql.storage.reader;

import com.google.common.collect.AbstractIterator;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlNode;

/** The descendants of a stored node, texts included, in document order. */
final class Descendants extends AbstractIterator<XmlNode> {
  private final SubtreeWalk walk;
  private @Nullable TextNode text;

  Descendants(RowNode root) {
    walk = new SubtreeWalk(root, false);
    text = root.firstText();
  }

  @Override
  protected @Nullable XmlNode computeNext() {
    while (text == null) {
      if (!walk.advance()) {
        return endOfData();
      }
      if (!walk.isLeaving()) {
        text = walk.current().firstText();
        return walk.current();
      }
      text = walk.current().tailText();
    }
    TextNode next = text;
    text = null;
    return next;
  }
}
