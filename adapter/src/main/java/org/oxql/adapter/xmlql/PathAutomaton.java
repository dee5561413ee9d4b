package org.oxql.adapter.xmlql;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.xmlql.RegularPath.Step;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/** Finds the stored paths that a regular path describes. It reads no node. */
final class PathAutomaton {
  private static final int ACCEPT = 0;

  private final List<State> states = new ArrayList<>();
  private final boolean byLocalName;
  private final BitSet start = new BitSet();
  private final Map<NodePath, BitSet> startDepths = new HashMap<>();

  /** Leads to {@code next} by one step, or without reading anything if it has none. */
  private record State(@Nullable Step step, List<Integer> next) {}

  private record Visit(NodePath path, BitSet before) {}

  /** Names match as they are written, or whatever their prefixes if {@code byLocalName}. */
  PathAutomaton(RegularPath path, boolean byLocalName) {
    this.byLocalName = byLocalName;
    add(null, List.of());
    enter(compile(path, ACCEPT), start);
  }

  /** Whether a name of a pattern matches that of an element or attribute. */
  static boolean matches(String wanted, Name name, boolean byLocalName) {
    return byLocalName
        ? name.local().equals(Name.of(wanted, "").local())
        : name.written().equals(wanted);
  }

  boolean acceptsNoSteps() {
    return start.get(ACCEPT);
  }

  /** Reports, once each, the paths at which a match ends that begins with one of {@code first}. */
  void match(List<NodePath> first, PathSummary summary, Work work, Consumer<NodePath> found) {
    Deque<Visit> pending = new ArrayDeque<>();
    first.forEach(path -> pending.add(new Visit(path, start)));
    while (!pending.isEmpty()) {
      work.step();
      Visit visit = pending.remove();
      NodePath path = visit.path();
      if (path.kind() != NodeKind.ELEMENT || summary.statistics(path).count() == 0) {
        continue;
      }
      BitSet after = advance(visit.before(), path.name());
      if (after.get(ACCEPT)) {
        found.accept(path);
      }
      if (after.nextSetBit(ACCEPT + 1) >= 0) {
        summary.children(path).forEach(child -> pending.add(new Visit(child, after)));
      }
    }
  }

  /** Whether the steps of {@code path} that lie deeper than {@code depth} are a match. */
  boolean matchesBelow(int depth, NodePath path, Work work) {
    return startDepths.computeIfAbsent(path, same -> startDepths(path.steps(), work)).get(depth);
  }

  /** Follows the matches from all depths at once, those that are in equal states as one. */
  private BitSet startDepths(List<NodePath> steps, Work work) {
    Map<BitSet, BitSet> depthsByStates = new HashMap<>();
    for (int depth = 0; depth <= steps.size(); depth++) {
      Map<BitSet, BitSet> after = new HashMap<>();
      for (Map.Entry<BitSet, BitSet> run : depthsByStates.entrySet()) {
        work.step();
        BitSet reached = advance(run.getKey(), steps.get(depth - 1).name());
        after.computeIfAbsent(reached, same -> new BitSet()).or(run.getValue());
      }
      after.computeIfAbsent(start, same -> new BitSet()).set(depth);
      depthsByStates = after;
    }
    BitSet accepted = new BitSet();
    depthsByStates.entrySet().stream()
        .filter(run -> run.getKey().get(ACCEPT))
        .forEach(run -> accepted.or(run.getValue()));
    return accepted;
  }

  private BitSet advance(BitSet current, Name name) {
    BitSet after = new BitSet();
    for (int i = current.nextSetBit(0); i >= 0; i = current.nextSetBit(i + 1)) {
      Step step = states.get(i).step();
      if (step != null && (step.name() == null || matches(step.name(), name, byLocalName))) {
        enter(states.get(i).next().get(0), after);
      }
    }
    return after;
  }

  /** Adds a state, and all that follow it without a step. */
  private void enter(int state, BitSet reached) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(state));
    while (!pending.isEmpty()) {
      int next = pending.pop();
      if (!reached.get(next) && states.get(next).step() == null) {
        pending.addAll(states.get(next).next());
      }
      reached.set(next);
    }
  }

  /** The state that reads {@code path} and goes on to {@code next}. */
  private int compile(RegularPath path, int next) {
    if (path instanceof Step step) {
      return add(step, List.of(next));
    }
    if (path instanceof RegularPath.Choice choice) {
      return add(null, choice.parts().stream().map(part -> compile(part, next)).toList());
    }
    if (path instanceof RegularPath.Repeat repeat) {
      List<Integer> afterOne = new ArrayList<>(List.of(next));
      int one = compile(repeat.part(), add(null, afterOne));
      if (repeat.many()) {
        afterOne.add(one);
      }
      return repeat.optional() ? add(null, List.of(one, next)) : one;
    }
    int first = next;
    for (RegularPath part : Lists.reverse(((RegularPath.Sequence) path).parts())) {
      first = compile(part, first);
    }
    return first;
  }

  private int add(@Nullable Step step, List<Integer> next) {
    states.add(new State(step, next));
    return states.size() - 1;
  }
}
