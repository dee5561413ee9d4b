package org.oxql.adapter.sql.parse;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlPostfixOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.xml.Publishing;
import org.oxql.adapter.sql.xml.XPathContext;
import org.oxql.adapter.sql.xml.XmlExists;
import org.oxql.adapter.sql.xml.XmlNames;
import org.oxql.adapter.sql.xml.XmlQuery;
import org.oxql.adapter.sql.xml.XmlTable;
import org.oxql.adapter.sql.xml.XmlTableColumn;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Builds the calls that the grammar's SQL/XML productions stand for. */
public final class XmlSyntax {
  public static final SqlPostfixOperator IS_DOCUMENT = likeIsNull("IS DOCUMENT");
  public static final SqlPostfixOperator IS_NOT_DOCUMENT = likeIsNull("IS NOT DOCUMENT");

  private XmlSyntax() {}

  /** An operator that only gives the parser its precedence. A routine takes its place later. */
  private static SqlPostfixOperator likeIsNull(String name) {
    int precedence = SqlStdOperatorTable.IS_NULL.getLeftPrec();
    return new SqlPostfixOperator(name, SqlKind.OTHER, precedence, null, null, null);
  }

  /** The table that {@code name*} means. */
  public static SqlNode starredTable(SqlIdentifier name) {
    String last = Util.last(name.names);
    if (!Ascii.equalsIgnoreCase(last, "PDocument") && !Ascii.equalsIgnoreCase(last, "PElement")) {
      throw error(name.getParserPosition(), "Only PDocument and PElement take a * after them.");
    }
    return name;
  }

  /** The name that a token spells, quoted or not. */
  public static String label(String image, SqlParserPos position) {
    Token token = Lexer.tokens(image).get(0);
    if (!token.isName() || token.value().isEmpty()) {
      throw error(position, token.unexpected() + " Expected a name.");
    }
    return token.value();
  }

  public static String text(SqlNode literal) {
    return SqlLiteral.unchain(literal).getValueAs(String.class);
  }

  public static void expect(SqlIdentifier word, String keyword) {
    if (!Ascii.equalsIgnoreCase(word.getSimple(), keyword)) {
      throw error(
          word.getParserPosition(), "Syntax error at " + word + ". Expected " + keyword + ".");
    }
  }

  public static SqlNode parse(SqlIdentifier mode, SqlNode text, SqlParserPos position) {
    return (isDocument(mode) ? Publishing.PARSE_DOCUMENT : Publishing.PARSE_CONTENT)
        .createCall(position, text);
  }

  public static SqlNode serialize(
      SqlIdentifier mode, SqlNode value, SqlDataTypeSpec type, SqlParserPos position) {
    RelDataType target = TypeNames.resolve(type);
    if (!SqlTypeUtil.isCharacter(target)) {
      throw error(type.getParserPosition(), "XMLSERIALIZE gives text: write AS VARCHAR.");
    }
    return Publishing.serializer(isDocument(mode), target).createCall(position, value);
  }

  private static boolean isDocument(SqlIdentifier mode) {
    if (Ascii.equalsIgnoreCase(mode.getSimple(), "DOCUMENT")) {
      return true;
    }
    if (!Ascii.equalsIgnoreCase(mode.getSimple(), "CONTENT")) {
      throw error(mode.getParserPosition(), "Write DOCUMENT or CONTENT before the value.");
    }
    return false;
  }

  /** The XML name of a value in XMLATTRIBUTES or XMLFOREST, as a literal. */
  public static SqlNode nameOf(SqlNode value, @Nullable String given) {
    SqlParserPos position = value.getParserPosition();
    if (given != null) {
      return SqlLiteral.createCharString(XmlNames.escape(given, false), position);
    }
    if (value instanceof SqlIdentifier column && !column.isStar()) {
      String name = XmlNames.escape(Util.last(column.names), true);
      return SqlLiteral.createCharString(name, position);
    }
    throw error(position, "This value is no column, so it needs a name: add AS name.");
  }

  public static SqlNode element(
      String name, List<SqlNode> attributes, List<SqlNode> content, SqlParserPos position) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < attributes.size(); i += 2) {
      SqlNode attribute = attributes.get(i);
      if (!seen.add(text(attribute))) {
        throw error(
            attribute.getParserPosition(), "The attribute " + text(attribute) + " is given twice.");
      }
    }
    List<SqlNode> operands = new ArrayList<>();
    operands.add(SqlLiteral.createCharString(XmlNames.escape(name, false), position));
    operands.add(SqlLiteral.createExactNumeric(Integer.toString(seen.size()), position));
    operands.addAll(attributes);
    operands.addAll(content);
    return Publishing.ELEMENT.createCall(position, operands);
  }

  /** An XMLPI, whose {@code content} is one value or none. */
  public static SqlNode instruction(String target, List<SqlNode> content, SqlParserPos position) {
    if (Ascii.equalsIgnoreCase(target, "xml")) {
      throw error(position, "A processing instruction cannot be named " + target + ".");
    }
    List<SqlNode> operands = new ArrayList<>(content);
    operands.add(0, SqlLiteral.createCharString(XmlNames.escape(target, false), position));
    return Publishing.INSTRUCTION.createCall(position, operands);
  }

  public static SqlNode forest(List<SqlNode> pairs, SqlParserPos position) {
    return Publishing.FOREST.createCall(position, pairs);
  }

  /** XMLAGG gathers its values with ARRAY_AGG, which can order them, and then joins them. */
  public static SqlNode aggregate(
      @Nullable SqlLiteral quantifier,
      SqlNode value,
      @Nullable SqlNodeList order,
      @Nullable SqlNode filter,
      SqlParserPos position) {
    SqlNode xml = Publishing.CONCAT.createCall(position, value);
    List<SqlNode> operands = order == null ? List.of(xml) : List.of(xml, order);
    SqlCall gathered = SqlLibraryOperators.ARRAY_AGG.createCall(quantifier, position, operands);
    return Publishing.AGGREGATE.createCall(
        position,
        filter == null
            ? gathered
            : SqlStdOperatorTable.FILTER.createCall(position, gathered, filter));
  }

  private static OxqlException error(SqlParserPos position, String problem) {
    return Place.of(position).error(ErrorCode.SYNTAX, problem);
  }

  /** Gathers the parts of an XMLEXISTS, XMLQUERY or XMLTABLE as they are parsed. */
  public static final class PathCall {
    private final Map<String, String> namespaces = new LinkedHashMap<>();
    private final Map<String, SqlNode> variables = new LinkedHashMap<>();
    private final List<XmlTableColumn> columns = new ArrayList<>();
    private final List<SqlNode> columnOperands = new ArrayList<>();
    private @Nullable SqlNode path;
    private @Nullable SqlNode node;
    private boolean keepsEmpty;

    public void namespace(String prefix, String uri, SqlParserPos position) {
      if (namespaces.put(prefix, uri) != null) {
        throw error(
            position,
            "The namespace " + (prefix.isEmpty() ? "DEFAULT" : prefix) + " is declared twice.");
      }
    }

    public void path(SqlNode expression) {
      path = expression;
    }

    public void argument(SqlNode value, @Nullable String name) {
      if (name == null && node == null) {
        node = value;
      } else if (name == null || variables.put(name, value) != null) {
        throw error(value.getParserPosition(), "This value needs a name of its own: add AS name.");
      }
    }

    public void keepEmpty() {
      keepsEmpty = true;
    }

    public void ordinality(SqlIdentifier name) {
      if (columns.stream().anyMatch(XmlTableColumn::isOrdinality)) {
        throw error(name.getParserPosition(), "Only one column can be FOR ORDINALITY.");
      }
      add(name, XmlTableColumn.ordinality(name.getSimple()));
    }

    public void column(
        SqlIdentifier name,
        SqlDataTypeSpec type,
        @Nullable SqlNode columnPath,
        @Nullable SqlNode fallback,
        boolean notNull) {
      RelDataType resolved = SqlTypes.nullable(TypeNames.resolve(type), !notNull);
      int defaultOperand = -1;
      if (fallback != null) {
        // A cast to a length would cut the text; it is checked against that when it is used.
        RelDataType whole =
            SqlTypeUtil.isCharacter(resolved) ? SqlTypes.of(SqlTypeName.VARCHAR) : resolved;
        defaultOperand =
            addOperand(new Cast(whole, false).createCall(fallback.getParserPosition(), fallback));
      }
      String simple = name.getSimple();
      if (columnPath == null || isText(columnPath)) {
        String known = columnPath == null ? simple : text(columnPath);
        add(name, new XmlTableColumn(simple, resolved, known, -1, defaultOperand));
      } else {
        int pathOperand =
            addOperand(
                new Cast(SqlTypes.of(SqlTypeName.VARCHAR), false)
                    .createCall(columnPath.getParserPosition(), columnPath));
        add(name, new XmlTableColumn(simple, resolved, null, pathOperand, defaultOperand));
      }
    }

    private static boolean isText(SqlNode node) {
      SqlNode first = SqlUtil.isLiteralChain(node) ? ((SqlCall) node).operand(0) : node;
      return first instanceof SqlCharStringLiteral;
    }

    private void add(SqlIdentifier name, XmlTableColumn column) {
      if (columns.stream().anyMatch(other -> other.name().equalsIgnoreCase(column.name()))) {
        throw error(name.getParserPosition(), "The column " + name + " is defined twice.");
      }
      columns.add(column);
    }

    public SqlNode exists(SqlParserPos position) {
      return new XmlExists(context()).createCall(position, operands(position));
    }

    public SqlNode query(SqlParserPos position) {
      return new XmlQuery(context(), keepsEmpty).createCall(position, operands(position));
    }

    public SqlNode table(SqlParserPos position) {
      SqlNode call = new XmlTable(context(), columns).createCall(position, operands(position));
      return SqlStdOperatorTable.LATERAL.createCall(
          position, SqlStdOperatorTable.COLLECTION_TABLE.createCall(position, call));
    }

    private XPathContext context() {
      return new XPathContext(ImmutableMap.copyOf(namespaces), List.copyOf(variables.keySet()));
    }

    /** Adds a column's DEFAULT or PATH to the operands of the call, and gives its index there. */
    private int addOperand(SqlNode value) {
      columnOperands.add(value);
      return XPathContext.FIRST_VARIABLE + variables.size() + columnOperands.size() - 1;
    }

    private List<SqlNode> operands(SqlParserPos position) {
      if (node == null) {
        throw error(position, "PASSING needs an XML value without AS, from which the path starts.");
      }
      List<SqlNode> operands = new ArrayList<>(List.of(node, requireNonNull(path)));
      operands.addAll(variables.values());
      operands.addAll(columnOperands);
      return operands;
    }
  }
}
