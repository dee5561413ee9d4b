package org.oxql.xmlql;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A random XML-QL query, written together with the XQuery that means the same. */
final class RandomQuery {
  private static final List<String> NAMES = List.of("a", "b", "c");
  private static final List<String> TEXTS = List.of("", "1", "2", " 2 ", "2.0", "10", "x");

  private final Random random;
  private int names;

  record Both(String xmlql, String xquery) {
    Both then(Both next) {
      return new Both(xmlql + " " + next.xmlql, xquery + ", " + next.xquery);
    }
  }

  private enum Kind {
    TEXT,
    POSITION,
    CONTENT,
    ELEMENT
  }

  private record Variable(String name, Kind kind) {
    String text() {
      return "local:text(" + name + ")";
    }
  }

  RandomQuery(Random random) {
    this.random = random;
  }

  String document(int depth) {
    String name = pick(NAMES);
    StringBuilder xml = new StringBuilder("<" + name);
    xml.append(random.nextInt(3) > 0 ? " k='" + pick(TEXTS) + "'>" : ">");
    for (int i = depth == 0 ? 0 : 1 + random.nextInt(3); i > 0; i--) {
      xml.append(pick(List.of("", "", " ", "y"))).append(document(random.nextInt(depth)));
    }
    return xml.append(depth == 0 ? pick(TEXTS) : "").append("</" + name + ">").toString();
  }

  Both query() {
    Both select = select(List.of(), 2);
    return new Both(select.xmlql(), "<Result>{" + select.xquery() + "}</Result>");
  }

  private Both select(List<Variable> outer, int depth) {
    List<Variable> scope = new ArrayList<>(outer);
    StringBuilder loops = new StringBuilder();
    String where = "WHERE " + match(scope, loops);
    if (outer.isEmpty() && random.nextInt(3) == 0) {
      where += ", " + match(scope, loops);
    }
    if (random.nextInt(3) == 0) {
      Variable tested = pick(scope);
      String operator = pick(List.of("<", "!=", ">=", "="));
      where += ", %s %s 2".formatted(tested.name(), operator);
      loops.append(" where local:number(%s) %s 2".formatted(tested.name(), operator));
    }
    return switch (random.nextInt(5)) {
      case 0 -> total(where, loops.toString(), pick(scope));
      case 1 -> grouped(where, loops.toString(), outer, scope, depth);
      default -> sorted(where, loops.toString(), scope, depth);
    };
  }

  private static Both total(String where, String loops, Variable of) {
    return new Both(
        where
            + " CONSTRUCT <t>count(%1$s):sum(%1$s):avg(%1$s)</>"
                .formatted(of.name())
                .replace(":", "\":\""),
        "let $all := (%s return %s), $n := $all ! local:number(.)".formatted(loops, of.text())
            + " return <t>{count($all)}:{sum($n, ())}:{local:avg($n)}</t>");
  }

  private Both grouped(
      String where, String loops, List<Variable> outer, List<Variable> scope, int depth) {
    Variable key = pick(scope.subList(outer.size(), scope.size()));
    Variable of = pick(scope);
    List<Variable> left = new ArrayList<>(outer);
    left.add(new Variable(key.name(), key.kind() == Kind.POSITION ? Kind.POSITION : Kind.TEXT));
    Both body = template(left, depth);
    return new Both(
        "%s GROUP-BY %s CONSTRUCT <g m=max(text(%s))>%s</>"
            .formatted(where, key.name(), of.name(), body.xmlql()),
        "%s count $row let $of := %s group by %s := %s order by min($row)"
                .formatted(loops, of.text(), key.name(), key.text())
            + " return <g m='{max($of)}'>{"
            + body.xquery()
            + "}</g>");
  }

  private Both sorted(String where, String loops, List<Variable> scope, int depth) {
    String key = pick(scope).name();
    Both order =
        pick(
            List.of(
                new Both("", ""),
                new Both(" ORDER-BY text(" + key + ")", " stable order by local:text(" + key + ")"),
                new Both(
                    " ORDER-BY number(" + key + ") DESCENDING",
                    " stable order by local:number(" + key + ") descending empty least")));
    Both body = template(scope, depth);
    return new Both(
        where + order.xmlql() + " CONSTRUCT <r>" + body.xmlql() + "</>",
        loops + order.xquery() + " return <r>{" + body.xquery() + "}</r>");
  }

  private Both template(List<Variable> scope, int depth) {
    Variable shown = pick(scope);
    String copy =
        switch (shown.kind()) {
          case ELEMENT -> shown.name();
          case CONTENT -> shown.name() + "/node()";
          case TEXT, POSITION -> "text {" + shown.text() + "}";
        };
    Both body = new Both(shown.name(), copy);
    for (int i = random.nextInt(depth + 1); i > 0; i--) {
      Both inner = select(scope, depth - 1 - random.nextInt(depth));
      body = body.then(new Both("{" + inner.xmlql() + "}", "(" + inner.xquery() + ")"));
    }
    return body;
  }

  private String match(List<Variable> scope, StringBuilder loops) {
    List<Variable> nodes =
        scope.stream().filter(each -> each.kind().compareTo(Kind.CONTENT) >= 0).toList();
    if (nodes.isEmpty() || random.nextInt(3) == 0) {
      boolean first = random.nextBoolean();
      Both path = path(1);
      String loop = "(%s/(.|.//*)%s)[self::*]".formatted(first ? "$s" : "$o", path.xquery());
      return tag("*." + path.xmlql(), loop, scope, loops, 1)
          + (first ? " IN \"s.xml\"" : " IN \"o.xml\"");
    }
    Variable source = pick(nodes);
    Both path = path(1);
    boolean withTags = source.kind() == Kind.ELEMENT;
    String steps = (withTags ? "$." : "") + path.xmlql();
    String loop =
        "(" + source.name() + path.xquery() + (withTags ? ")" : " except " + source.name() + ")");
    return tag(steps, loop, scope, loops, 1) + " IN " + source.name();
  }

  private String tag(
      String path, String loop, List<Variable> scope, StringBuilder loops, int depth) {
    String node = "$v" + names++;
    loops.append(" for " + node + " in " + loop);
    String text = "<" + path;
    if (random.nextInt(4) == 0) {
      text +=
          "[" + bind("count(" + node + "/preceding-sibling::*)", Kind.POSITION, scope, loops) + "]";
    }
    if (random.nextInt(3) == 0) {
      text += " k=" + bind(node + "/@k", Kind.TEXT, scope, loops);
    }
    text += ">";
    for (int i = random.nextInt(2 * depth + 1); i > 0; i--) {
      Both below = path(2);
      text += tag("(" + below.xmlql() + ")", node + below.xquery(), scope, loops, depth - 1);
    }
    Kind kind = pick(List.of(Kind.ELEMENT, Kind.CONTENT));
    if (depth == 0) {
      return text + "</> " + kind + "_AS " + bind(node, kind, scope, loops) + " ";
    }
    scope.add(new Variable(node, kind));
    return text + "</> " + kind + "_AS " + node;
  }

  private String bind(String value, Kind kind, List<Variable> scope, StringBuilder loops) {
    String name = "$v" + names++;
    loops.append(" for " + name + " in " + value);
    if (!scope.isEmpty() && random.nextInt(6) == 0) {
      Variable first = pick(scope);
      loops.append(" where local:text(" + name + ") = " + first.text());
      return first.name();
    }
    scope.add(new Variable(name, kind));
    return name;
  }

  /** Its XQuery is to be appended to an expression that gives the nodes to start from. */
  private Both path(int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      String name = pick(NAMES);
      return random.nextBoolean() ? new Both("$", "/*") : new Both(name, "/" + name);
    }
    Both one = path(depth - 1);
    Both two = path(depth - 1);
    String closure = "/local:closure(., fn($n) {$n" + one.xquery() + "})";
    return pick(
        List.of(
            new Both("(" + one.xmlql() + "." + two.xmlql() + ")", one.xquery() + two.xquery()),
            new Both(
                "(" + one.xmlql() + "|" + two.xmlql() + ")",
                "/(." + one.xquery() + "|." + two.xquery() + ")"),
            new Both("(" + one.xmlql() + ")?", "/(.|." + one.xquery() + ")"),
            new Both("(" + one.xmlql() + ")*", closure),
            new Both("(" + one.xmlql() + ")+", one.xquery() + closure)));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
