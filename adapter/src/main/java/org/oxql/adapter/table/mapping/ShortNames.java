package org.oxql.adapter.table.mapping;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oxql.adapter.table.mapping.GivenNames.Candidate;
import org.oxql.storage.document.Name;

/** The names under {@code names = 'short'}: the shortest ending of the steps that no other has. */
final class ShortNames {
  /** PostgreSQL's limit, which many tools share. */
  private static final int MAX_LENGTH = 63;

  private static final int KEPT_START = 20;

  /** How .NET and SQL/XML write a character that an XML name cannot have. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4}|000\\p{XDigit}{5})_");

  private ShortNames() {}

  /** Names the candidates, of which each has the local names of its steps in {@code ways}. */
  static List<String> assign(
      GivenNames names,
      String fullScope,
      List<Candidate> candidates,
      List<List<String>> ways,
      List<String> reserved) {
    String scope = fullScope + "/short";
    List<List<String>> endings = ways.stream().map(ShortNames::endings).toList();
    Map<String, Integer> uses = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Iterables.concat(Iterables.concat(endings), reserved, names.given(scope))
        .forEach(name -> uses.merge(name, 1, Integer::sum));
    List<Candidate> shortened = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      List<String> own = endings.get(i);
      String wanted =
          own.stream()
              .filter(name -> uses.getOrDefault(name, 0) == 1)
              .findFirst()
              .orElse(own.get(own.size() - 1));
      shortened.add(candidates.get(i).wanting(cut(wanted)));
    }
    return names.assign(scope, shortened, reserved, MAX_LENGTH);
  }

  /** For the steps a, b and c: {@code c}, {@code b_c} and {@code a_b_c}. */
  private static List<String> endings(List<String> steps) {
    List<String> endings = new ArrayList<>();
    for (String step : Lists.reverse(steps)) {
      String name = Name.identifier(decode(step));
      endings.add(endings.isEmpty() ? name : name + "_" + endings.get(endings.size() - 1));
    }
    return endings;
  }

  private static String decode(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  /** It is the start that sets a shortest ending apart, and the end that says what it holds. */
  private static String cut(String name) {
    return name.length() <= MAX_LENGTH
        ? name
        : name.substring(0, KEPT_START)
            + "_"
            + name.substring(name.length() - (MAX_LENGTH - KEPT_START - 1));
  }
}
