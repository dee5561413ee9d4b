package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNullElse;
import static org.oxql.adapter.sql.function.Argument.TEXT;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/** Functions over regular expressions, which have Java's syntax and POSIX's character classes. */
public final class RegexFunctions {
  private static final Signature TWO = Signature.of(TEXT, TEXT);
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:([a-z])([a-z]+):]");
  private static final Cache<List<String>, Pattern> COMPILED =
      CacheBuilder.newBuilder().maximumSize(100).build();

  private RegexFunctions() {}

  static List<Routine> all() {
    return List.of(
        Routine.strict(
            "REGEXP_LIKE",
            TWO.optional(TEXT),
            SqlTypeName.BOOLEAN,
            a -> matcher(a, a.text(1), a.text(2, "")).find()),
        Routine.strict(
            "REGEXP_COUNT",
            TWO,
            SqlTypeName.BIGINT,
            a -> matcher(a, a.text(1), "").results().count()),
        Routine.partial(
            "REGEXP_SUBSTR",
            TWO,
            SqlTypeName.VARCHAR,
            a ->
                matcher(a, a.text(1), "")
                    .results()
                    .findFirst()
                    .map(MatchResult::group)
                    .orElse(null)),
        Routine.strict(
            "REGEXP_REPLACE",
            Signature.of(TEXT, TEXT, TEXT).optional(TEXT),
            SqlTypeName.VARCHAR,
            RegexFunctions::replace));
  }

  /** What the first group of the first match holds, or the whole match if there is no group. */
  static @Nullable String firstGroup(String text, String pattern, Work work) {
    Matcher matcher = matcher(new Watched(text, work), pattern, "");
    return matcher.find() ? matcher.group(Math.min(1, matcher.groupCount())) : null;
  }

  private static String replace(Arguments arguments) {
    String flags = arguments.text(3, "");
    Matcher matcher = matcher(arguments, arguments.text(1), flags);
    Function<MatchResult, String> replacement =
        match -> Matcher.quoteReplacement(expand(arguments.text(2), match));
    return flags.contains("g")
        ? matcher.replaceAll(replacement)
        : matcher.replaceFirst(replacement);
  }

  /** Fills in {@code \1} to {@code \9} and {@code \&}. */
  private static String expand(String template, MatchResult match) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < template.length(); i++) {
      boolean escape = template.charAt(i) == '\\' && i + 1 < template.length();
      int group = escape ? "&123456789\\".indexOf(template.charAt(i + 1)) : -1;
      if (group < 0) {
        text.append(template.charAt(i));
      } else if (template.charAt(++i) == '\\') {
        text.append('\\');
      } else if (group <= match.groupCount()) {
        text.append(requireNonNullElse(match.group(group), ""));
      }
    }
    return text.toString();
  }

  private static Matcher matcher(Arguments arguments, String pattern, String flags) {
    return matcher(new Watched(arguments.text(0), arguments.execution().work()), pattern, flags);
  }

  private static Matcher matcher(Watched text, String pattern, String flags) {
    return COMPILED
        .asMap()
        .computeIfAbsent(List.of(pattern, flags), key -> compile(pattern, flags))
        .matcher(text);
  }

  private static Pattern compile(String pattern, String flags) {
    if (!CharMatcher.anyOf("gicnms").matchesAllOf(flags)) {
      throw new OxqlException(
          ErrorCode.BAD_OPTION,
          "The flags " + Values.quote(flags) + " are unknown. Use g, i or n.");
    }
    boolean lines = flags.contains("n") || flags.contains("m");
    int options =
        (lines ? Pattern.MULTILINE : Pattern.DOTALL)
            | (flags.contains("i") ? Pattern.CASE_INSENSITIVE : 0)
            | Pattern.UNICODE_CHARACTER_CLASS;
    String translated =
        POSIX_CLASS
            .matcher(pattern)
            .replaceAll(name -> "\\\\p{" + Ascii.toUpperCase(name.group(1)) + "$2}");
    try {
      return Pattern.compile(translated, options);
    } catch (PatternSyntaxException invalid) {
      throw new OxqlException(
          ErrorCode.BAD_OPTION,
          "%s is not a regular expression: %s."
              .formatted(Values.quote(pattern), invalid.getDescription()),
          invalid);
    }
  }

  /** Text that lets a cancel or a time limit stop a match that backtracks without end. */
  private record Watched(String text, Work work) implements CharSequence {
    @Override
    public int length() {
      return text.length();
    }

    @Override
    public char charAt(int index) {
      work.step();
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
