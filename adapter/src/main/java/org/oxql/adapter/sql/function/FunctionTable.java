package org.oxql.adapter.sql.function;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Catalogue.Category;
import org.oxql.adapter.sql.Names;
import org.oxql.adapter.sql.xml.Publishing;
import org.oxql.adapter.sql.xml.XPathFunctions;
import org.oxql.adapter.sql.xml.XmlChecks;
import org.oxql.adapter.sql.xml.XqlFunctions;
import org.oxql.adapter.xmlql.XmlqlFunctions;

/**
 * Every function and operator there is: the standard's, a few of Calcite's library, and the
 * routines. Nothing can add to it, and nothing in it reads a file or loads a class.
 */
public final class FunctionTable {
  public static final SqlOperatorTable OPERATORS =
      SqlOperatorTables.chain(
          SqlStdOperatorTable.instance(),
          SqlOperatorTables.of(
              SqlLibraryOperators.ARRAY_AGG,
              SqlLibraryOperators.STRING_AGG,
              SqlLibraryOperators.BOOL_AND,
              SqlLibraryOperators.BOOL_OR,
              SqlLibraryOperators.GREATEST_PG,
              SqlLibraryOperators.LEAST_PG,
              SqlLibraryOperators.ILIKE,
              SqlLibraryOperators.NOT_ILIKE));

  private static final Set<String> OPERATOR_NAMES =
      OPERATORS.getOperatorList().stream()
          .map(operator -> Ascii.toUpperCase(operator.getName()))
          .collect(Collectors.toUnmodifiableSet());

  private static final Map<String, Routine> ROUTINES = new HashMap<>();
  private static final SortedMap<String, Catalogue.Function> DESCRIPTIONS = new TreeMap<>();

  static {
    add(Category.STRING, StringFunctions.all());
    add(Category.STRING, RegexFunctions.all());
    add(Category.STRING, EncodingFunctions.all());
    add(Category.STRING, ArrayFunctions.all());
    add(Category.TABLE, Series.all());
    add(Category.NUMERIC, Arithmetic.all());
    add(Category.TIME_DATE, DateFunctions.all());
    add(Category.XML, XqlFunctions.all());
    add(Category.XML, Publishing.named());
    add(Category.XML, XmlChecks.named());
    add(Category.XML, XPathFunctions.all());
    add(Category.XML, XmlqlFunctions.all());
    list(Category.STRING, "TRIM STRING_AGG");
    list(
        Category.NUMERIC,
        "ACOS ASIN ATAN ATAN2 CBRT CEIL CEILING COS COT DEGREES EXP FLOOR MOD PI");
    list(Category.NUMERIC, "RADIANS RAND SIGN SIN TAN AVG COUNT MAX MIN STDDEV SUM VARIANCE");
    list(
        Category.TIME_DATE,
        "CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP EXTRACT YEAR QUARTER MONTH");
    list(Category.TIME_DATE, "WEEK DAYOFMONTH DAYOFWEEK DAYOFYEAR HOUR MINUTE SECOND LAST_DAY");
    list(Category.TIME_DATE, "TIMESTAMPADD TIMESTAMPDIFF");
    list(Category.SYSTEM, "COALESCE CURRENT_USER GREATEST LEAST NULLIF");
    list(Category.XML, "XMLAGG XMLELEMENT XMLEXISTS XMLFOREST XMLPARSE XMLPI XMLQUERY");
    list(Category.XML, "XMLSERIALIZE");
    list(Category.TABLE, "XMLTABLE");
  }

  private FunctionTable() {}

  /** The routine of this name, which takes the place of any function of Calcite's. */
  public static @Nullable Routine routine(String name) {
    return ROUTINES.get(Ascii.toUpperCase(name));
  }

  public static boolean exists(String name) {
    String upper = Ascii.toUpperCase(name);
    return DESCRIPTIONS.containsKey(upper) || OPERATOR_NAMES.contains(upper);
  }

  /** What to say of a call of a function that does not exist. */
  public static String noFunction(String name) {
    return "There is no function named "
        + name
        + "."
        + Names.nearest(name, List.copyOf(DESCRIPTIONS.keySet()))
            .map(near -> " Did you mean " + near + "?")
            .orElse("");
  }

  /** The functions that the documentation promises, in name order. */
  public static List<Catalogue.Function> describe() {
    return List.copyOf(DESCRIPTIONS.values());
  }

  private static void add(Category category, List<Routine> routines) {
    for (Routine routine : routines) {
      String name = routine.getName();
      ROUTINES.put(name, routine);
      Category group = routine instanceof SqlTableFunction ? Category.TABLE : category;
      DESCRIPTIONS.put(name, new Catalogue.Function(name, group, routine.getAllowedSignatures()));
    }
  }

  private static void list(Category category, String names) {
    for (String name : Splitter.on(' ').split(names)) {
      DESCRIPTIONS.put(name, new Catalogue.Function(name, category, ""));
    }
  }
}
