package org.oxql.storage.index;

import org.oxql.storage.text.ValueType;

/** Exact counts over the nodes of one path in the current documents. Immutable. */
public interface PathStatistics {
  long count();

  /** Elements that follow a sibling of the same namespace and local name. */
  long repeats();

  /** Elements that have child elements. */
  long containers();

  /** Nodes with text of their own other than white space. */
  long withOwnText();

  /** Elements that are not {@linkplain StoredNode#isLeaf leaves}. */
  long nonLeaves();

  /** No node that is not a leaf ends further than this from its position. */
  long widestNonLeaf();

  /** Elements with a true {@code xsi:nil}; those without content count under no value type. */
  long nils();

  /** Leaves whose text changes when its white space is collapsed. */
  long uncollapsed();

  /**
   * Attributes, and elements without child elements, whose trimmed text has this type. Containers
   * count under no type.
   */
  long values(ValueType type);

  /** No leaf has more bytes of text. Unlike the counts, it may stay high after a deletion. */
  int longestText();

  /** The most digits before the point in any number, also in one that counts as text (+007). */
  int integerDigits();

  /** The most digits after the point in any such number. */
  int fractionDigits();

  /** The fewest digits after the point in any such number; 0 if there is none. */
  int fewestFractionDigits();
}
