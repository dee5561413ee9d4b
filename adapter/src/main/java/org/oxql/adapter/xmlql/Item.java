package org.oxql.adapter.xmlql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a template, as it is written. */
sealed interface Item permits Value, Item.Element, Item.Group, Item.Select {
  /** An element, whose name is text or a variable. */
  record Element(
      Value name, @Nullable Skolem id, List<Value.Attribute> attributes, List<Item> content)
      implements Item {}

  record Skolem(String function, List<Value.Variable> arguments) {}

  /** The items of a CONSTRUCT without WHERE. */
  record Group(List<Item> items) implements Item {}

  record Select(
      int offset,
      List<Condition> conditions,
      List<Value.Variable> groupKeys,
      List<SortKey> sortKeys,
      List<Item> template)
      implements Item {
    /** Whether its rows are groups, by GROUP-BY or by an aggregate of its own. */
    boolean isGrouped() {
      return !groupKeys.isEmpty()
          || sortKeys.stream().anyMatch(key -> aggregates(key.value()))
          || template.stream().anyMatch(Select::aggregates);
    }

    private static boolean aggregates(Item item) {
      if (item instanceof Value.Call call) {
        return call.operation().isAggregate() || aggregates(call.argument());
      }
      if (item instanceof Element element) {
        return element.attributes().stream().anyMatch(each -> aggregates(each.value()))
            || element.content().stream().anyMatch(Select::aggregates);
      }
      return item instanceof Group group && group.items().stream().anyMatch(Select::aggregates);
    }
  }

  record SortKey(Value value, boolean descending) {}
}
