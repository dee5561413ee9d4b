package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.sql.function.FunctionTable;
import org.oxql.adapter.sql.parse.Place;
import org.oxql.adapter.table.mapping.Hints;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.text.Whitespace;

/** Rewords what the validator reports, and suggests the names that may have been meant. */
final class ValidationErrors {
  private static final Pattern COLUMN =
      Pattern.compile(
          "(?s)(?:Column|Unknown identifier|Unknown field) '(.*?)'"
              + "(?: not found in (?:any table|table '(.*?)'))?(?:; did you mean.*)?");
  private static final Pattern TABLE =
      Pattern.compile("(?s)(Object|Table) '(.*?)' not found(?: within '(.*?)')?(?:; did you.*)?");
  private static final Pattern FUNCTION =
      Pattern.compile("(?s)No match found for function signature ([^(]*)(\\(.*)");
  private static final Pattern TYPE_NOISE =
      Pattern.compile(
          " CHARACTER SET \"[^\"]*\"| COLLATE \"[^\"]*\"| NOT NULL|(?<=DECIMAL)\\(1000, \\d+\\)");

  private ValidationErrors() {}

  /** The name of the column that {@code failure} says is unknown, if that is what it says. */
  static @Nullable String unknownColumn(CalciteContextException failure) {
    Matcher column = COLUMN.matcher(message(failure));
    return column.matches() ? column.group(1) : null;
  }

  static OxqlException translate(
      CalciteContextException failure, Snapshot snapshot, Validator validator) {
    Place place = new Place(failure.getPosLine(), failure.getPosColumn());
    String message = message(failure);
    Matcher column = COLUMN.matcher(message);
    if (column.matches()) {
      return place.error(ErrorCode.UNKNOWN_COLUMN, noColumn(column, snapshot, validator), failure);
    }
    Matcher table = TABLE.matcher(message);
    if (table.matches()) {
      return place.error(ErrorCode.UNKNOWN_TABLE, noTable(table, snapshot), failure);
    }
    Matcher function = FUNCTION.matcher(message);
    if (function.matches()) {
      return place.error(ErrorCode.UNKNOWN_FUNCTION, noFunction(function), failure);
    }
    boolean types = message.startsWith("Cannot apply") || message.matches("(?is).*\\btypes?\\b.*");
    return place.error(
        types ? ErrorCode.WRONG_TYPE : ErrorCode.INVALID_STATEMENT, reword(message), failure);
  }

  private static String message(CalciteContextException failure) {
    return String.valueOf(requireNonNullElse(failure.getCause(), failure).getMessage());
  }

  private static String noColumn(Matcher found, Snapshot snapshot, Validator validator) {
    String name = found.group(1);
    String hint = Hints.forColumn(snapshot, validator.tablesSeen(), name);
    List<String> others =
        validator.columnsSeen().stream().filter(each -> !each.equalsIgnoreCase(name)).toList();
    return "There is no column named "
        + name
        + (found.group(2) == null ? "." : " in " + found.group(2) + ".")
        + (hint != null
            ? " " + hint
            : others.isEmpty() ? "" : Names.suggestion(name, others, "columns"));
  }

  private static String noTable(Matcher found, Snapshot snapshot) {
    String name = found.group(2);
    if (found.group(1).equals("Table")) {
      return "No table in FROM goes by the name " + name + ".";
    }
    String schema = found.group(3);
    return Names.noTable(snapshot, schema == null ? List.of(name) : List.of(schema, name));
  }

  private static String noFunction(Matcher found) {
    String name = found.group(1);
    List<String> known = Lists.transform(FunctionTable.describe(), Catalogue.Function::name);
    if (known.contains(Ascii.toUpperCase(name))) {
      return "The function " + name + " does not take " + plainTypes(found.group(2)) + ".";
    }
    return "There is no function named "
        + name
        + "."
        + Names.nearest(name, known).map(near -> " Did you mean " + near + "?").orElse("");
  }

  private static String reword(String message) {
    String text = CharMatcher.is('.').trimTrailingFrom(plainTypes(message)) + ".";
    if (message.endsWith("is not being grouped")) {
      return text + " Add it to GROUP BY, or put it in an aggregate such as MAX.";
    }
    if (message.endsWith("is ambiguous")) {
      return text + " Write its table's name before it.";
    }
    return message.contains("<OTHER>")
        ? text + " To treat XML as text, use XQL_VALUE or CAST(... AS VARCHAR)."
        : text;
  }

  private static String plainTypes(String message) {
    String plain = TYPE_NOISE.matcher(message).replaceAll("").replaceAll("\\bOTHER\\b", "XML");
    return Whitespace.collapse(plain.replaceAll("<([A-Z][^<>]*)>", "$1"));
  }
}
