package org.oxql.adapter.sql.statement;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.StoredNode;

/**
 * Warns of the {@link Markup} that a {@code SET this} drops, as it does when a grid writes back
 * what it showed. Nothing is put back, because a new value is stored exactly as it is given.
 */
final class LostMarkup {
  private final Target target;
  private final Set<String> names = new LinkedHashSet<>();

  /** The documents that lost the same things. */
  private record Group(String first, long others) {}

  LostMarkup(Target target) {
    this.target = target;
  }

  /** Notes that a document, or an element of it, is replaced by {@code value}. */
  void watch(String name, @Nullable Object value) {
    boolean restoresOriginal =
        target.kind() == Target.Kind.DOCUMENT
            && value instanceof XmlValue xml
            && !xml.isText()
            && xml.node() instanceof StoredNode node
            && node.kind() == NodeKind.DOCUMENT;
    if (!restoresOriginal) {
      names.add(name);
    }
  }

  /** Compares the watched documents, once the transaction has their new versions. */
  void warn(Snapshot before, Transaction transaction, Work work) {
    if (names.isEmpty()) {
      return;
    }
    Map<List<String>, Group> groups = new LinkedHashMap<>();
    try (Snapshot after = transaction.snapshot()) {
      CollectionReader old = requireNonNull(before.collection(target.collection())).reader(work);
      CollectionReader now = requireNonNull(after.collection(target.collection())).reader(work);
      for (String name : names) {
        groups.merge(
            Markup.lostBetween(
                requireNonNull(old.document(name)), requireNonNull(now.document(name)), work),
            new Group(name, 0),
            (group, next) -> new Group(group.first(), group.others() + 1));
      }
    }
    groups.remove(List.of());
    groups.forEach((lost, group) -> work.warn(message(lost, group)));
  }

  private String message(List<String> lost, Group group) {
    return ("%s%s: the new version drops %s. The text of the column this does not show such markup."
            + " To keep it, change single texts in %4$s_Element and %4$s_Attribute, or edit"
            + " XML_ORIGINAL(this).")
        .formatted(
            group.first(),
            group.others() == 0 ? "" : " and " + group.others() + " more",
            String.join(", ", lost),
            target.collection());
  }
}
