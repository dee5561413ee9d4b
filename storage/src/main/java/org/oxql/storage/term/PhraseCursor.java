package org.oxql.storage.term;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import org.oxql.storage.index.IntersectionCursor;
import org.oxql.storage.index.PostingCursor;

/** The texts in which some terms stand at given distances, as far as their offsets are known. */
final class PhraseCursor implements PostingCursor {
  private final List<Member> members;
  private final PostingCursor together;
  private long position = -1;

  /** A term's postings, and how many words after the phrase's first it must stand. */
  record Member(Postings postings, int distance) {}

  PhraseCursor(List<Member> members) {
    this.members = members;
    this.together = new IntersectionCursor(Lists.transform(members, Member::postings));
  }

  @Override
  public long seek(long target) {
    if (position < target) {
      position = together.seek(target);
      while (position != END && !lineUp()) {
        position = together.seek(position + 1);
      }
    }
    return position;
  }

  private boolean lineUp() {
    int[] starts = null;
    for (Member member : members) {
      int[] offsets = member.postings().offsets();
      if (offsets == null) {
        continue;
      }
      int distance = member.distance();
      starts =
          starts == null
              ? Arrays.stream(offsets).map(offset -> offset - distance).toArray()
              : Arrays.stream(starts)
                  .filter(start -> Arrays.binarySearch(offsets, start + distance) >= 0)
                  .toArray();
      if (starts.length == 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public long estimatedSize() {
    return together.estimatedSize();
  }
}
