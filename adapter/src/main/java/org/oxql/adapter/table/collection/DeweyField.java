package org.oxql.adapter.table.collection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import org.oxql.adapter.table.scan.Field;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.StoredNode;

/** An element's Dewey number. Siblings share the part that their ancestors give. */
final class DeweyField extends Field {
  private String prefix = "";
  private long parentEnd = -1;

  DeweyField(NodePath path) {
    super(path);
  }

  @Override
  public Object read(ColumnCursor cursor) {
    StoredNode element = cursor.node();
    if (cursor.position() > parentEnd) {
      StoredNode parent = requireNonNull(element.parent());
      parentEnd = parent.end();
      prefix = prefix(parent);
    }
    return prefix + element.siblingNumber();
  }

  private static String prefix(StoredNode parent) {
    Deque<String> numbers = new ArrayDeque<>();
    for (StoredNode at = parent; at != null && at.kind() == NodeKind.ELEMENT; at = at.parent()) {
      numbers.push(at.siblingNumber() + ".");
    }
    return String.join("", numbers);
  }
}
