package org.oxql.storage.ingest.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.oxql.storage.ingest.parse.Limits;

/**
 * The children that a DTD allows in one element, as a Glushkov automaton: each mention of a name is
 * a position, and a state is the set of positions that the children so far may have ended on. So a
 * child is checked as it comes, and no list of children is kept.
 */
final class ContentModel {
  private static final int START = 0;

  /** A part of the model: where it may start and end, and whether it may be left out. */
  private record Part(BitSet first, BitSet last, boolean optional) {}

  private final String text;
  private final List<String> names = new ArrayList<>(List.of(""));
  private final List<BitSet> follow = new ArrayList<>(List.of(new BitSet()));
  private final Map<String, BitSet> positions = new LinkedHashMap<>();
  private final BitSet accepting = new BitSet();
  private int offset;

  /** Compiles a model that Xerces has checked and written without white space. */
  ContentModel(String text) {
    this.text = text;
    Part whole = text.startsWith("(") ? part(0) : new Part(new BitSet(), new BitSet(), true);
    follow.get(START).or(whole.first);
    accepting.or(whole.last);
    accepting.set(START, whole.optional);
  }

  boolean isAny() {
    return text.equals("ANY");
  }

  boolean isEmpty() {
    return text.equals("EMPTY");
  }

  boolean allowsText() {
    return isAny() || text.contains("#PCDATA");
  }

  Set<String> childNames() {
    return positions.keySet();
  }

  BitSet start() {
    BitSet state = new BitSet();
    state.set(START);
    return state;
  }

  /** The state after one more child, which is empty if that child may not come here. */
  BitSet after(BitSet state, String child) {
    BitSet next = successors(state);
    next.and(positions.getOrDefault(child, new BitSet(0)));
    return next;
  }

  boolean isComplete(BitSet state) {
    return state.intersects(accepting);
  }

  /** Whether the child can occur twice. */
  boolean repeats(String child) {
    BitSet own = requireNonNull(positions.get(child));
    BitSet reached = successors(own);
    for (int before = -1; before != reached.cardinality(); ) {
      before = reached.cardinality();
      reached.or(successors(reached));
    }
    return reached.intersects(own);
  }

  private BitSet successors(BitSet state) {
    BitSet next = new BitSet();
    for (int at = state.nextSetBit(0); at >= 0; at = state.nextSetBit(at + 1)) {
      next.or(follow.get(at));
    }
    return next;
  }

  private Part part(int depth) {
    if (depth > Limits.DEPTH || names.size() > Limits.ATTRIBUTES) {
      throw Limits.exceeded(
          "A content model exceeds the limit of %,d levels or %,d names.",
          Limits.DEPTH, Limits.ATTRIBUTES);
    }
    Part part = text.charAt(offset) == '(' ? group(depth) : name();
    char occurrence = offset < text.length() ? text.charAt(offset) : ' ';
    if ("?*+".indexOf(occurrence) < 0) {
      return part;
    }
    offset++;
    if (occurrence != '?') {
      connect(part.last, part.first);
    }
    return new Part(part.first, part.last, part.optional || occurrence != '+');
  }

  private Part group(int depth) {
    offset++;
    Part group = part(depth + 1);
    while (text.charAt(offset) != ')') {
      boolean isChoice = text.charAt(offset++) == '|';
      Part next = part(depth + 1);
      group = isChoice ? either(group, next) : sequence(group, next);
    }
    offset++;
    return group;
  }

  private static Part either(Part one, Part other) {
    return new Part(
        union(one.first, other.first), union(one.last, other.last), one.optional || other.optional);
  }

  private Part sequence(Part before, Part after) {
    connect(before.last, after.first);
    return new Part(
        before.optional ? union(before.first, after.first) : before.first,
        after.optional ? union(before.last, after.last) : after.last,
        before.optional && after.optional);
  }

  private Part name() {
    int start = offset;
    while (",|)?*+".indexOf(text.charAt(offset)) < 0) {
      offset++;
    }
    String name = text.substring(start, offset);
    BitSet position = new BitSet();
    if (!name.equals("#PCDATA")) {
      position.set(names.size());
      names.add(name);
      follow.add(new BitSet());
      positions.computeIfAbsent(name, absent -> new BitSet()).or(position);
    }
    return new Part(position, position, position.isEmpty());
  }

  private void connect(BitSet from, BitSet to) {
    from.stream().forEach(position -> follow.get(position).or(to));
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.or(other);
    return both;
  }

  @Override
  public String toString() {
    return text;
  }
}
