package org.oxql.storage.column;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.summary.Counters;
import org.oxql.storage.summary.SummaryBuilder;
import org.oxql.storage.text.Whitespace;

/** Counts the rows of one document at a time, so that a failed one leaves no trace. */
public final class StatisticsSink implements RowSink {
  private final List<Counters> byPath = new ArrayList<>();
  private final BitSet touched = new BitSet();
  private final ByteWriter joined = new ByteWriter();

  @Override
  public void row(Row row) {
    NodePath path = row.path();
    while (byPath.size() <= path.id()) {
      byPath.add(new Counters());
    }
    touched.set(path.id());
    Counters counters = byPath.get(path.id());
    counters.increment(Counters.NODES);
    countIf(row.repeat, counters, Counters.REPEATS);
    countIf(row.childElements > 0, counters, Counters.CONTAINERS);
    countIf(row.ownText, counters, Counters.WITH_OWN_TEXT);
    if (row.leaf) {
      counters.countLeaf(row.text.length());
    } else {
      counters.countNonLeaf(row.end - row.position);
    }
    countIf(row.nil, counters, Counters.NILS);
    boolean uncollapsed =
        row.leaf && !Whitespace.isCollapsed(row.text.bytes(), 0, row.text.length());
    countIf(uncollapsed, counters, Counters.UNCOLLAPSED);
    if (hasValue(row)) {
      ByteWriter value =
          row.laterText.isEmpty() ? row.text : joined.clear().put(row.text).put(row.laterText);
      ValueClassifier.count(value.bytes(), value.length(), counters);
    }
  }

  private static boolean hasValue(Row row) {
    NodeKind kind = row.path().kind();
    return kind == NodeKind.ATTRIBUTE
        || (kind == NodeKind.ELEMENT && row.childElements == 0 && (row.ownText || !row.nil));
  }

  private static void countIf(boolean condition, Counters counters, int counter) {
    if (condition) {
      counters.increment(counter);
    }
  }

  /** Adds the counts so far to a summary, or with a {@code sign} of -1 takes them from it. */
  public void moveTo(SummaryBuilder summary, int sign) {
    for (int id = touched.nextSetBit(0); id >= 0; id = touched.nextSetBit(id + 1)) {
      summary.count(id, byPath.get(id), sign);
    }
    discard();
  }

  public void discard() {
    for (int id = touched.nextSetBit(0); id >= 0; id = touched.nextSetBit(id + 1)) {
      byPath.get(id).clear();
    }
    touched.clear();
  }
}
