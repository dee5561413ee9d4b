package org.oxql.adapter.xmlql;

import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.value.FreeDecimal;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.text.Whitespace;

/** The SQL functions that give a translated query XML-QL's rules for text, numbers and order. */
final class ValueFunctions {
  private static final Pattern NUMBER = Pattern.compile(ValueParser.NUMBER);
  private static final int AVERAGE_PLACES = 6;

  /** Reading digits takes quadratic time, and cannot be cancelled. */
  private static final int LONGEST_NUMBER = 100_000;

  /** The UTF-16 units from the first surrogate on, and how many of them are surrogates. */
  private static final int HIGH_UNITS = 0x2800;

  private static final int SURROGATES = 0x800;

  private ValueFunctions() {}

  static List<Routine> all() {
    Signature text = Signature.of(Argument.TEXT);
    return List.of(
        Routine.strict(
            "XMLQL_TEXT", Signature.of(Argument.VALUE), SqlTypeName.VARCHAR, a -> text(a.get(0))),
        Routine.partial("XMLQL_NUMBER", text, SqlTypeName.DECIMAL, a -> number(a.text(0))),
        Routine.partial(
            "XMLQL_AVERAGE",
            Signature.of(Argument.NUMBER, Argument.INTEGER),
            SqlTypeName.DECIMAL,
            a -> average(Values.decimal(a.get(0)), a.whole(1))),
        Routine.strict(
            "XMLQL_SORT_KEY",
            text,
            SqlTypeName.VARCHAR,
            a -> rotate(a.text(0), HIGH_UNITS - SURROGATES)),
        Routine.strict(
            "XMLQL_SORTED_TEXT", text, SqlTypeName.VARCHAR, a -> rotate(a.text(0), SURROGATES)),
        Routine.partial(
            "XMLQL_POSITION",
            Signature.of(Argument.XML),
            SqlTypeName.BIGINT,
            a -> position(a.xml(0).node())),
        Routine.partial(
            "XMLQL_ANCESTOR",
            Signature.of(Argument.XML, Argument.INTEGER),
            SqlTypeName.BIGINT,
            a -> ancestor(a.xml(0).node(), a.whole(1))),
        Routine.strict(
            "XMLQL_REACHES",
            Signature.of(Argument.XML, Argument.INTEGER, Argument.TEXT),
            SqlTypeName.BOOLEAN,
            a -> reaches(a.xml(0).node(), a.integer(1), a.text(2), a.execution())));
  }

  /** Text as it is, and a number without an exponent or zeros at the end of its fraction. */
  static String spell(Object value) {
    return value instanceof BigDecimal number
        ? number.stripTrailingZeros().toPlainString()
        : value.toString();
  }

  private static String text(Object value) {
    if (!(value instanceof XmlValue xml)) {
      return Whitespace.trim(spell(value));
    }
    XmlNode node = xml.node();
    if ((node.kind() != NodeKind.ELEMENT && node.kind() != NodeKind.DOCUMENT)
        || (node instanceof StoredNode stored && stored.isLeaf())) {
      return Whitespace.trim(node.rawText());
    }
    return Whitespace.trim(
        Streams.stream(node.descendants())
            .filter(each -> each.kind() == NodeKind.TEXT)
            .map(XmlNode::rawText)
            .filter(each -> !Whitespace.isBlank(each))
            .collect(Collectors.joining()));
  }

  private static @Nullable BigDecimal number(String text) {
    if (!NUMBER.matcher(text).matches()) {
      return null;
    }
    if (text.length() > LONGEST_NUMBER) {
      throw new OxqlException(
          ErrorCode.LIMIT_EXCEEDED,
          "A number is past the limit of " + LONGEST_NUMBER + " characters. Compare it as text.");
    }
    return FreeDecimal.of(new BigDecimal(text));
  }

  private static @Nullable BigDecimal average(BigDecimal sum, long count) {
    return count == 0
        ? null
        : FreeDecimal.of(
            sum.divide(BigDecimal.valueOf(count), AVERAGE_PLACES, RoundingMode.HALF_UP));
  }

  /** UTF-16 sorts by code point once the surrogates are moved past the units that follow them. */
  private static String rotate(String text, int distance) {
    char[] units = text.toCharArray();
    boolean changed = false;
    for (int i = 0; i < units.length; i++) {
      int high = units[i] - Character.MIN_SURROGATE;
      if (high >= 0) {
        units[i] = (char) (Character.MIN_SURROGATE + (high + distance) % HIGH_UNITS);
        changed = true;
      }
    }
    return changed ? new String(units) : text;
  }

  private static boolean reaches(XmlNode node, int depth, String path, Execution execution) {
    if (!(node instanceof StoredNode element) || node.kind() != NodeKind.ELEMENT || depth < 0) {
      return false;
    }
    boolean byLocalName = element.reader().collection().ignoresNamespaces();
    return execution
        .memo(
            List.of(PathAutomaton.class, path, byLocalName),
            PathAutomaton.class,
            () -> new PathAutomaton(PatternParser.parsePath(path), byLocalName))
        .matchesBelow(depth, element.path(), execution.work());
  }

  private static @Nullable Long position(XmlNode node) {
    return node instanceof StoredNode element && node.kind() == NodeKind.ELEMENT
        ? element.siblingNumber() - 1
        : null;
  }

  private static @Nullable Long ancestor(XmlNode node, long depth) {
    if (!(node instanceof StoredNode element)
        || node.kind() != NodeKind.ELEMENT
        || depth < 1
        || depth > element.path().depth()) {
      return null;
    }
    return element.ancestorOn(element.path().steps().get((int) depth - 1)).elementNumber();
  }
}
