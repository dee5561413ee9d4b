package org.oxql.adapter.table.shape;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.NodeKind;

/**
 * A path of names alone, which the path summary can answer: {@code /a/b}, {@code //b}, {@code b/@c}
 * or {@code .}. A name may be {@code *}, have a prefix, or give its namespace as {@code
 * Q{uri}name}.
 */
public record PlainPath(boolean absolute, List<Step> steps) {
  private static final String NAME =
      "[^\\s/@:\\[\\](){}|*=<>!'\"$,+.\\-\\d][^\\s/@:\\[\\](){}|*=<>!'\"$,+]*";
  private static final Pattern STEP =
      Pattern.compile(
          "\\s*(//|/|)\\s*(@?)(?:Q\\{([^{}]*)\\}|(%1$s|\\*):)?(%1$s|\\*)\\s*".formatted(NAME));

  /**
   * One step down.
   *
   * @param local null for any name
   */
  public record Step(
      boolean atAnyDepth,
      NodeKind kind,
      @Nullable String namespace,
      @Nullable String prefix,
      @Nullable String local) {}

  /** The path, or null if the text is anything else, such as XPath with a predicate. */
  public static @Nullable PlainPath parse(String written) {
    String text = written.strip();
    boolean absolute = text.startsWith("/");
    List<Step> steps = new ArrayList<>();
    Matcher step = STEP.matcher(text);
    for (int at = text.startsWith(".") ? 1 : 0; at < text.length(); at = step.end()) {
      if (!step.region(at, text.length()).lookingAt() || (at > 0 && step.group(1).isEmpty())) {
        return null;
      }
      steps.add(
          new Step(
              step.group(1).equals("//"),
              step.group(2).isEmpty() ? NodeKind.ELEMENT : NodeKind.ATTRIBUTE,
              step.group(3),
              step.group(4),
              step.group(5).equals("*") ? null : step.group(5)));
    }
    return text.isEmpty() ? null : new PlainPath(absolute, List.copyOf(steps));
  }

  /** The path of a column, if it is plain and leads down from the row step by step. */
  public static @Nullable PlainPath ofColumn(String written) {
    PlainPath path = parse(written);
    return path == null || path.absolute || path.steps.stream().anyMatch(Step::atAnyDepth)
        ? null
        : path;
  }

  /**
   * The paths of a table's rows, which are parted by {@code |}; throws if one is not fit for that.
   */
  public static List<PlainPath> ofRows(String written) {
    List<PlainPath> paths = new ArrayList<>();
    for (String part : Splitter.onPattern("\\|(?![^{]*\\})").split(written)) {
      PlainPath path = parse(part);
      if (path == null
          || !path.absolute
          || path.steps.stream().anyMatch(step -> step.kind() != NodeKind.ELEMENT)) {
        throw new OxqlException(
            ErrorCode.INVALID_STATEMENT,
            "The PATH of a table is element names from the root, such as '/a/b' or '//b', but this is '%s'. To pick rows by a condition, add the table and make a view of it."
                .formatted(written));
      }
      paths.add(path);
    }
    return paths;
  }
}
