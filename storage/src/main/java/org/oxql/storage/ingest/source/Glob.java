package org.oxql.storage.ingest.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * A pattern of paths, matched one step at a time, so that a search enters only the folders that can
 * hold a match. It knows {@code *}, {@code ?}, {@code [a-z]}, {@code [!a]}, <code>{a,b}</code> and
 * {@code **} for any number of folders. As in a shell, wildcards pass over hidden files.
 */
final class Glob {
  private static final int MOST_ALTERNATIVES = 1_000;
  private static final String ANY_FOLDERS = "**";

  /** Matches everything that is not hidden, at any depth. */
  static final Glob EVERYTHING = new Glob(Set.of(List.of()));

  /** For each way of matching, the steps that are left. With none left, all below matches. */
  private final Set<List<String>> rests;

  private Glob(Set<List<String>> rests) {
    this.rests = rests;
  }

  static boolean hasWildcard(String text) {
    return text.chars().anyMatch(character -> "*?[{".indexOf(character) >= 0);
  }

  static Glob of(String pattern) {
    Set<List<String>> rests = new HashSet<>();
    for (String alternative : expandBraces(pattern)) {
      List<String> steps = new ArrayList<>();
      for (String step : alternative.split("/", -1)) {
        if (step.startsWith(ANY_FOLDERS) && !step.equals(ANY_FOLDERS)) {
          steps.add(ANY_FOLDERS);
        }
        if (!step.isEmpty() && !step.equals(".")) {
          steps.add(step);
        }
      }
      addWithSkips(steps, rests);
    }
    return new Glob(rests);
  }

  /** The pattern for what lies below the file or folder {@code name}. */
  Glob after(String name, boolean hidden, NameMatching matching) {
    if (this == EVERYTHING && !hidden) {
      return this;
    }
    Set<List<String>> next = new HashSet<>();
    for (List<String> rest : rests) {
      if (rest.isEmpty() || rest.get(0).equals(ANY_FOLDERS)) {
        if (!hidden) {
          addWithSkips(rest, next);
        }
      } else if (matchesStep(matching.key(rest.get(0)), matching.key(name), hidden)) {
        addWithSkips(rest.subList(1, rest.size()), next);
      }
    }
    return new Glob(next);
  }

  boolean isMatch() {
    return rests.contains(List.<String>of());
  }

  /** Whether the pattern itself matches this name, and not just a folder that holds it. */
  boolean spells(String name, NameMatching matching) {
    Set<List<String>> unfinished = new HashSet<>(rests);
    unfinished.remove(List.<String>of());
    return new Glob(unfinished).after(name, false, matching).isMatch();
  }

  boolean isHopeless() {
    return rests.isEmpty();
  }

  /** Whether every visible folder from here down is searched. */
  boolean isRecursive() {
    return rests.stream().anyMatch(rest -> rest.isEmpty() || rest.get(0).equals(ANY_FOLDERS));
  }

  private static void addWithSkips(List<String> steps, Set<List<String>> rests) {
    int first = 0;
    do {
      rests.add(List.copyOf(steps.subList(first, steps.size())));
    } while (first < steps.size() && steps.get(first++).equals(ANY_FOLDERS));
  }

  /**
   * An extension that the pattern spells out matches in any letter case. A hidden name matches only
   * if its first character is spelled out.
   */
  private static boolean matchesStep(String pattern, String name, boolean hidden) {
    if (hidden && pattern.charAt(0) != name.charAt(0)) {
      return false;
    }
    int dot = pattern.lastIndexOf('.');
    String extension = dot <= 0 ? "" : pattern.substring(dot);
    int start = name.length() - extension.length();
    boolean sameExtension =
        !hasWildcard(extension)
            && name.regionMatches(true, start, extension, 0, extension.length());
    return pattern.equals(name)
        || matches(pattern, name)
        || (sameExtension && matches(pattern, name.substring(0, start) + extension));
  }

  /** Goes back only to the latest star, which is enough and keeps the time quadratic at worst. */
  private static boolean matches(String patternText, String nameText) {
    int[] pattern = patternText.codePoints().toArray();
    int[] name = nameText.codePoints().toArray();
    int inPattern = 0;
    int inName = 0;
    int afterStar = -1;
    int starReach = 0;
    while (inName < name.length) {
      if (inPattern < pattern.length && pattern[inPattern] == '*') {
        afterStar = ++inPattern;
        starReach = inName;
        continue;
      }
      int next = inPattern < pattern.length ? matchOne(pattern, inPattern, name[inName]) : -1;
      if (next < 0 && afterStar < 0) {
        return false;
      }
      inPattern = next < 0 ? afterStar : next;
      inName = next < 0 ? ++starReach : inName + 1;
    }
    return Arrays.stream(pattern, inPattern, pattern.length).allMatch(left -> left == '*');
  }

  /** The index after the item at {@code start} if it matches the character, or else -1. */
  private static int matchOne(int[] pattern, int start, int character) {
    boolean negated =
        start + 1 < pattern.length && (pattern[start + 1] == '!' || pattern[start + 1] == '^');
    int first = start + (negated ? 2 : 1);
    int close = first + 1;
    while (pattern[start] == '[' && close < pattern.length && pattern[close] != ']') {
      close++;
    }
    if (pattern[start] != '[' || close >= pattern.length) {
      return pattern[start] == '?' || pattern[start] == character ? start + 1 : -1;
    }
    boolean listed = false;
    int i = first;
    while (i < close) {
      boolean isRange = i + 2 < close && pattern[i + 1] == '-';
      listed |= pattern[i] <= character && character <= pattern[isRange ? i + 2 : i];
      i += isRange ? 3 : 1;
    }
    return listed == negated ? -1 : close + 1;
  }

  private static Set<String> expandBraces(String pattern) {
    Set<String> done = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(pattern));
    for (int made = 0; !pending.isEmpty(); made++) {
      if (made > 2 * MOST_ALTERNATIVES) {
        throw new OxqlException(
            ErrorCode.LIMIT_EXCEEDED,
            "The pattern '%s' exceeds the limit of %s alternatives in braces."
                .formatted(pattern, MOST_ALTERNATIVES));
      }
      String next = pending.pop();
      int close = next.indexOf('}');
      int open = next.lastIndexOf('{', close);
      // Braces without a comma, as around a GUID, are plain characters.
      while (close >= 0 && (open < 0 || next.lastIndexOf(',', close) < open)) {
        close = next.indexOf('}', close + 1);
        open = next.lastIndexOf('{', close);
      }
      if (close < 0) {
        done.add(next);
        continue;
      }
      for (String choice : next.substring(open + 1, close).split(",", -1)) {
        pending.push(next.substring(0, open) + choice + next.substring(close + 1));
      }
    }
    return done;
  }
}
