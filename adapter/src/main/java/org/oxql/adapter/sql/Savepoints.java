package org.oxql.adapter.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.catalog.Overlay;

/** The savepoints of a transaction, oldest first. Of several with one name, the newest counts. */
final class Savepoints {
  private final List<Savepoint> stack = new ArrayList<>();

  /**
   * A state to go back to.
   *
   * @param written null if the transaction did not have the writer's turn yet
   */
  record Savepoint(String name, Overlay overlay, @Nullable Snapshot written) {}

  /** Takes over the savepoint's snapshot. */
  void add(Savepoint savepoint) {
    stack.add(savepoint);
  }

  /** Gives a savepoint, which stays, and drops the later ones. */
  Savepoint unwindTo(String name) {
    int index = indexOf(name);
    dropFrom(index + 1);
    return stack.get(index);
  }

  /** Drops a savepoint and the later ones. */
  void release(String name) {
    dropFrom(indexOf(name));
  }

  void clear() {
    dropFrom(0);
  }

  private int indexOf(String name) {
    for (int i = stack.size() - 1; i >= 0; i--) {
      if (stack.get(i).name().equalsIgnoreCase(name)) {
        return i;
      }
    }
    throw new OxqlException(
        ErrorCode.UNKNOWN_SAVEPOINT, "This transaction has no savepoint " + name + ".");
  }

  private void dropFrom(int index) {
    while (stack.size() > index) {
      Snapshot written = stack.remove(stack.size() - 1).written();
      if (written != null) {
        written.close();
      }
    }
  }
}
