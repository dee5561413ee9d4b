package org.oxql.adapter.xmlql;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/** The variables that one select sees. */
final class Variables {
  private final QueryText text;
  private final Function<Value.Variable, @Nullable Binding> outer;
  private final Set<String> visible;
  private final Map<String, Binding> own = new HashMap<>();
  private final Set<String> ungrouped = new HashSet<>();

  /** Every mention of a variable so far, shared by all selects of the query. */
  private final List<String> mentions;

  Variables(QueryText text) {
    this(text, variable -> null, Set.of(), new ArrayList<>());
  }

  private Variables(
      QueryText text,
      Function<Value.Variable, @Nullable Binding> outer,
      Set<String> visible,
      List<String> mentions) {
    this.text = text;
    this.outer = outer;
    this.visible = new HashSet<>(visible);
    this.mentions = mentions;
  }

  /** The variables of a nested select, which reads these ones from {@code rows}. */
  Variables nested(Subquery rows) {
    return new Variables(
        text,
        variable -> {
          Binding binding = find(variable);
          return binding == null ? null : binding.through(rows, variable.name());
        },
        visible,
        mentions);
  }

  /** What is left after grouping: the keys, and the variables of the selects further out. */
  Variables grouped(Map<String, Binding> keys) {
    Variables grouped = new Variables(text, outer, visible, mentions);
    grouped.own.putAll(keys);
    grouped.ungrouped.addAll(Sets.difference(own.keySet(), keys.keySet()));
    return grouped;
  }

  void bind(Value.Variable variable, Binding binding) {
    own.put(variable.name(), binding);
    visible.add(variable.name());
  }

  @Nullable Binding find(Value.Variable variable) {
    String name = variable.name();
    mentions.add(name);
    if (ungrouped.contains(name)) {
      throw text.error(
          ErrorCode.INVALID_STATEMENT,
          variable.offset(),
          "the variable $%s is ungrouped. Add it to GROUP-BY, or use it inside an aggregate."
              .formatted(name));
    }
    return own.containsKey(name) ? own.get(name) : outer.apply(variable);
  }

  Binding get(Value.Variable variable) {
    Binding binding = find(variable);
    if (binding == null) {
      throw text.error(
          ErrorCode.UNKNOWN_COLUMN,
          variable.offset(),
          "the variable $" + variable.name() + " is unbound. Bind it in a pattern first.");
    }
    return binding;
  }

  /** A mark for {@link #mentionedSince}. */
  int mark() {
    return mentions.size();
  }

  /** Those of these variables that were mentioned since the mark, here or in a nested select. */
  Set<String> mentionedSince(int mark) {
    return Sets.intersection(visible, Set.copyOf(mentions.subList(mark, mentions.size())))
        .immutableCopy();
  }
}
