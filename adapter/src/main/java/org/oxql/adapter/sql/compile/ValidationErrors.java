package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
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
          "(?s)(?!.*' matched using NATURAL)(?:Column|Unknown identifier|Unknown field) '(.*?)'"
              + "(?: not found in (?:any table|table '(.*?)'))?(?:; did you mean.*)?");
  private static final Pattern TABLE =
      Pattern.compile("(?s)(Object|Table) '(.*?)' not found(?: within '(.*?)')?(?:; did you.*)?");
  private static final Pattern FUNCTION =
      Pattern.compile("(?s)No match found for function signature ([^(]*)\\(.*");

  /** Applied in order, to the messages that are not made afresh. */
  private static final List<Rewording> REWORDINGS =
      List.of(
          // An expression is shown as it was rewritten. The place says which one is meant.
          Rewording.of("(?<=[Ee]xpression) '.*[`(].*'", ""),
          Rewording.of(" CHARACTER SET \"[^\"]*\"| COLLATE \"[^\"]*\"|(?<!IS) NOT NULL", ""),
          Rewording.of("(?<=DECIMAL)\\(1000, \\d+\\)|(?<=TIME|TIMESTAMP)\\(\\d\\)", ""),
          Rewording.of("(?i)RecordType(:\\w+)?\\([^']*\\)", "ROW"),
          Rewording.of("\\bOTHER\\b", "XML"),
          Rewording.of("<([A-Z][^<>]*)>", "$1"),
          Rewording.of(
              "^List of column aliases .* has (\\d+) columns .* has (\\d+) columns",
              "The table's columns number $1, and the names given for them $2"),
          Rewording.of("'?EXPR\\$\\d+'?", "without a name"),
          Rewording.of(
              "is not being grouped$",
              "$0. Add it to GROUP BY, or put it in an aggregate such as MAX"),
          Rewording.of("is ambiguous$", "$0. Write its table's name before it"),
          Rewording.of("^Expected a boolean type", "A WHEN takes a condition, of the type BOOLEAN"),
          Rewording.of("is not a valid time frame", "is no unit of time"));

  private record Rewording(Pattern pattern, String replacement) {
    static Rewording of(String pattern, String replacement) {
      return new Rewording(Pattern.compile(pattern, Pattern.DOTALL), replacement);
    }
  }

  private ValidationErrors() {}

  /** The name of the column that {@code failure} says is unknown, if that is what it says. */
  static @Nullable String unknownColumn(CalciteContextException failure) {
    Matcher column = COLUMN.matcher(message(failure));
    return column.matches() ? column.group(1) : null;
  }

  static boolean isAmbiguous(CalciteContextException failure, String column) {
    return message(failure).equalsIgnoreCase("Column '" + column + "' is ambiguous");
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
    SqlCall call = validator.callAtFault(failure);
    CallErrors errors = call == null ? null : new CallErrors(validator, call);
    Matcher function = FUNCTION.matcher(message);
    if (function.matches()) {
      return place.error(ErrorCode.UNKNOWN_FUNCTION, noFunction(function, errors), failure);
    }
    boolean types = message.startsWith("Cannot apply") || message.matches("(?is).*\\btypes?\\b.*");
    String afresh = errors == null ? null : errors.reword(message);
    return place.error(
        types ? ErrorCode.WRONG_TYPE : ErrorCode.INVALID_STATEMENT,
        afresh != null ? afresh : reword(message),
        failure);
  }

  private static String message(CalciteContextException failure) {
    return String.valueOf(requireNonNullElse(failure.getCause(), failure).getMessage());
  }

  private static String noColumn(Matcher found, Snapshot snapshot, Validator validator) {
    String name = found.group(1);
    String hint = Hints.forColumn(snapshot, validator.tablesSeen(), name);
    List<String> others =
        validator.columnsSeen().stream()
            .filter(each -> !each.equalsIgnoreCase(name) && !each.startsWith(Labels.GENERATED))
            .toList();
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

  private static String noFunction(Matcher found, @Nullable CallErrors errors) {
    String name = found.group(1);
    List<String> known = Lists.transform(FunctionTable.describe(), Catalogue.Function::name);
    if (errors != null && known.contains(Ascii.toUpperCase(name))) {
      return errors.wrongTypes();
    }
    return FunctionTable.noFunction(name);
  }

  private static String reword(String message) {
    String plain = message;
    for (Rewording rewording : REWORDINGS) {
      plain = rewording.pattern().matcher(plain).replaceAll(rewording.replacement());
    }
    return CharMatcher.is('.').trimTrailingFrom(Whitespace.collapse(plain)) + ".";
  }
}
