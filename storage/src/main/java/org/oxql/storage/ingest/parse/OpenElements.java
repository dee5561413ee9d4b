package org.oxql.storage.ingest.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the tags of a document, to tell where its complete records end if it ends early.
 *
 * <p>Of the elements still open at the end, the outermost that repeats a sibling's name is the cut
 * record. Without one, the records are the children of the innermost that looks like a list.
 * Without that, they are the children of the root.
 */
final class OpenElements {
  /** Bounds the memory for the names of siblings; real documents need a thousandth of it. */
  private static final int MAX_REMEMBERED_CHARACTERS = 1_000_000;

  private static final class Element {
    final String name;
    final boolean repeatsSibling;
    final Set<String> childNames = new HashSet<>();
    int rememberedCharacters;
    boolean hasStructure;
    boolean hasRepeatedChild;
    boolean endsWithStructuredChild;

    /** The offset after its last complete child, or else after its start tag. */
    long completeUpTo;

    Element(String name, boolean repeatsSibling, boolean hasAttributes) {
      this.name = name;
      this.repeatsSibling = repeatsSibling;
      this.hasStructure = hasAttributes;
    }

    boolean looksLikeList() {
      return hasRepeatedChild || endsWithStructuredChild;
    }
  }

  private final List<Element> open = new ArrayList<>();
  private int rememberedCharacters;
  private long rootEnd = -1;

  /** Set by a fault that is no early end, and that the parser is left to report. */
  private boolean malformed;

  /** Whether a text here belongs to an element. */
  boolean isInsideRoot() {
    return malformed || !open.isEmpty();
  }

  void giveUp() {
    malformed = true;
    open.clear();
  }

  /** A start tag ended at {@code offset}. */
  void start(String name, boolean hasAttributes, long offset) {
    if (malformed || rootEnd >= 0 || open.size() == Limits.DEPTH) {
      giveUp();
      return;
    }
    boolean repeatsSibling = !open.isEmpty() && addChild(innermost(), name);
    open.add(new Element(name, repeatsSibling, hasAttributes));
    innermost().completeUpTo = offset;
  }

  /** Notes a child, and says whether its name was met before. */
  private boolean addChild(Element parent, String name) {
    boolean repeats = parent.childNames.contains(name);
    if (!repeats && rememberedCharacters < MAX_REMEMBERED_CHARACTERS) {
      parent.childNames.add(name);
      parent.rememberedCharacters += name.length();
      rememberedCharacters += name.length();
    }
    parent.hasStructure = true;
    parent.hasRepeatedChild |= repeats;
    parent.endsWithStructuredChild = false;
    return repeats;
  }

  /** An end tag, or an empty-element tag, ended at {@code offset}. */
  void end(String name, long offset) {
    if (open.isEmpty() || !innermost().name.equals(name)) {
      giveUp();
      return;
    }
    Element ended = open.remove(open.size() - 1);
    rememberedCharacters -= ended.rememberedCharacters;
    if (open.isEmpty()) {
      rootEnd = offset;
    } else {
      innermost().endsWithStructuredChild = ended.hasStructure;
      innermost().completeUpTo = offset;
    }
  }

  /**
   * What to keep now that the text has ended, or null if it does not end early.
   *
   * @param inMarkup whether it ended inside a tag, comment or character
   */
  @Nullable EarlyEnd atEnd(long length, boolean inMarkup) {
    if (malformed || (rootEnd >= 0 && !inMarkup)) {
      return null;
    }
    if (open.isEmpty()) {
      long kept = rootEnd < 0 ? length : rootEnd;
      return new EarlyEnd(kept, List.of(), false, length - kept);
    }
    int depth = depthOfList();
    Element list = open.get(depth);
    return new EarlyEnd(
        list.completeUpTo,
        open.subList(0, depth + 1).stream().map(element -> element.name).toList(),
        list.looksLikeList(),
        length - list.completeUpTo);
  }

  private int depthOfList() {
    int list = 0;
    for (int depth = 1; depth < open.size(); depth++) {
      if (open.get(depth).repeatsSibling) {
        return depth - 1;
      }
      list = open.get(depth).looksLikeList() ? depth : list;
    }
    return list;
  }

  private Element innermost() {
    return open.get(open.size() - 1);
  }
}
