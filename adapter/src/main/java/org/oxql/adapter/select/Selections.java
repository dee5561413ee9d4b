package org.oxql.adapter.select;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;

/** Builds selections in their simplest form, and opens them. */
public final class Selections {
  private Selections() {}

  public static SelectionCursor open(
      CollectionReader reader, Selection selection, boolean useIndexes) {
    return open(reader, selection, useIndexes, 0, PostingCursor.END);
  }

  /**
   * Opens the part of a selection that starts from {@code first} to {@code last}, both included.
   */
  public static SelectionCursor open(
      CollectionReader reader, Selection selection, boolean useIndexes, long first, long last) {
    return new SelectionCursor(
        new Finders(reader, useIndexes, last - first).of(selection), first, last);
  }

  /** How the selection would be found, naming each index that would be read. */
  public static String describe(CollectionReader reader, Selection selection, boolean useIndexes) {
    return new Finders(reader, useIndexes, PostingCursor.END).of(selection).describe();
  }

  /** How the value index alone counts the selection, or null if it cannot. */
  public static @Nullable IndexCount counter(
      CollectionReader reader, Selection selection, boolean useIndexes) {
    return new Finders(reader, useIndexes, PostingCursor.END).counter(selection);
  }

  public static Selection and(NodePath path, List<Selection> parts) {
    List<Selection> kept = new ArrayList<>();
    for (Selection part : parts) {
      if (part instanceof Selection.None) {
        return part;
      } else if (part instanceof Selection.And and) {
        kept.addAll(and.parts());
      } else if (!(part instanceof Selection.All)) {
        kept.add(part);
      }
    }
    if (kept.size() > 1) {
      return new Selection.And(path, kept);
    }
    return kept.isEmpty() ? new Selection.All(path) : kept.get(0);
  }

  public static Selection or(NodePath path, List<Selection> parts) {
    List<Selection> kept = new ArrayList<>();
    for (Selection part : parts) {
      if (part instanceof Selection.All) {
        return part;
      } else if (part instanceof Selection.Or or) {
        kept.addAll(or.parts());
      } else if (!(part instanceof Selection.None)) {
        kept.add(part);
      }
    }
    if (kept.size() > 1) {
      return new Selection.Or(path, kept);
    }
    return kept.isEmpty() ? new Selection.None(path) : kept.get(0);
  }

  public static Selection not(Selection selection) {
    NodePath path = selection.path();
    if (selection instanceof Selection.Not not) {
      return not.excluded();
    } else if (selection instanceof Selection.All) {
      return new Selection.None(path);
    }
    return selection instanceof Selection.None
        ? new Selection.All(path)
        : new Selection.Not(path, selection);
  }

  /**
   * The nodes of {@code path} that are, hold or lie in one of {@code other}, as the paths have it.
   */
  public static Selection related(NodePath path, Selection other) {
    if (other.path().equals(path)) {
      return other;
    } else if (other instanceof Selection.None) {
      return new Selection.None(path);
    } else if (other.path().depth() > path.depth()) {
      return new Selection.Having(path, other instanceof Selection.Having in ? in.below() : other);
    } else if (other instanceof Selection.All) {
      return new Selection.All(path);
    }
    return new Selection.Under(path, other instanceof Selection.Under in ? in.above() : other);
  }
}
