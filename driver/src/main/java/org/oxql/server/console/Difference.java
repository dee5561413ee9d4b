package org.oxql.server.console;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.DiffAlgorithmListener;
import com.github.difflib.algorithm.myers.MyersDiff;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The lines in which two versions differ, with a few unchanged ones around each change. */
final class Difference {
  private static final int CONTEXT = 3;
  private static final int LINES_PER_PAGE = 500;

  /** The search takes time and memory by the square of this. */
  private static final int MOST_CHANGES = 5000;

  /** A line of the kind {@code same}, {@code removed}, {@code added} or {@code skipped}. */
  record Line(String kind, String text) {}

  private final List<Line> lines = new ArrayList<>();

  private Difference() {}

  static Page<Line> between(List<String> from, List<String> to, long offset) {
    Difference difference = new Difference();
    int done = 0;
    for (AbstractDelta<String> change :
        DiffUtils.diff(from, to, new MyersDiff<>(), new Limit()).getDeltas()) {
      int start = change.getSource().getPosition();
      difference.unchanged(
          from.subList(done, start), difference.lines.isEmpty() ? 0 : CONTEXT, CONTEXT);
      difference.add("removed", change.getSource().getLines());
      difference.add("added", change.getTarget().getLines());
      done = start + change.getSource().size();
    }
    if (!difference.lines.isEmpty()) {
      difference.unchanged(from.subList(done, from.size()), CONTEXT, 0);
    }
    return Page.of(difference.lines.stream().skip(offset).toList(), LINES_PER_PAGE);
  }

  private void unchanged(List<String> same, int head, int tail) {
    int skipped = same.size() - head - tail;
    if (skipped <= 1) {
      add("same", same);
      return;
    }
    add("same", same.subList(0, head));
    add("skipped", List.of(String.format(Locale.ROOT, "%,d unchanged lines", skipped)));
    add("same", same.subList(head + skipped, same.size()));
  }

  private void add(String kind, List<String> texts) {
    texts.forEach(text -> lines.add(new Line(kind, text)));
  }

  /** Each step of the search allows one more changed line. */
  private static final class Limit implements DiffAlgorithmListener {
    @Override
    public void diffStart() {}

    @Override
    public void diffStep(int changes, int most) {
      if (changes > MOST_CHANGES) {
        throw new OxqlException(
            ErrorCode.LIMIT_EXCEEDED,
            "These versions differ in more than 5,000 lines."
                + " Download both versions and compare the files.");
      }
    }

    @Override
    public void diffEnd() {}
  }
}
