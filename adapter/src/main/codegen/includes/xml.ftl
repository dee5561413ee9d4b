/** Any number of "::type" and "[index]" after an expression. */
SqlNode Postfixes(SqlNode operand) :
{
    SqlDataTypeSpec type;
    SqlNode index;
}
{
    (
        LOOKAHEAD(1) <DOUBLE_COLON> type = DataType() {
            operand = SqlStdOperatorTable.CAST.createCall(Span.of(operand).end(this), operand, type);
        }
    |
        LOOKAHEAD(2, { getToken(1).kind == LBRACKET && getToken(2).kind != ORDINAL })
        <LBRACKET> index = XmlOperand() <RBRACKET> {
            operand = SqlStdOperatorTable.ITEM.createCall(Span.of(operand).end(this), operand, index);
        }
    )*
    { return operand; }
}

/** The "[1, 2], [3, 4]" of "ARRAY[[1, 2], [3, 4]]". */
SqlNodeList InnerArrays() :
{
    final List<SqlNode> arrays = new ArrayList<SqlNode>();
}
{
    InnerArray(arrays) ( <COMMA> InnerArray(arrays) )* {
        return new SqlNodeList(arrays, Span.of(arrays).pos());
    }
}

void InnerArray(List<SqlNode> arrays) :
{
    final Span s;
    final SqlNodeList elements;
}
{
    <LBRACKET> { s = span(); }
    ( elements = InnerArrays() | elements = ExpressionCommaList(s, ExprContext.ACCEPT_SUB_QUERY) )
    <RBRACKET> {
        arrays.add(
            SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR.createCall(s.end(this), elements.getList()));
    }
}

/** A name in a place where even a reserved word can mean nothing else. */
JAVACODE String XmlLabel() {
    Token next = getNextToken();
    return XmlSyntax.label(next.image, getPos());
}

SqlNode XmlOperand() :
{
    final SqlNode operand;
}
{
    operand = Expression(ExprContext.ACCEPT_SUB_QUERY) { return operand; }
}

String XmlString() :
{
    final SqlNode literal;
}
{
    literal = StringLiteral() { return XmlSyntax.text(literal); }
}

SqlNode XmlFunctionCall() :
{
    final Span s;
    final XmlSyntax.PathCall path;
    final SqlIdentifier word;
    final SqlDataTypeSpec type;
    final String name;
    final List<SqlNode> operands = new ArrayList<SqlNode>();
    final List<SqlNode> attributes = new ArrayList<SqlNode>();
    SqlNode operand;
    SqlNodeList order = null;
    SqlNode filter = null;
    SqlLiteral quantifier = null;
}
{
    <CONTAINS> { s = span(); } <LPAREN> operand = XmlOperand() { operands.add(operand); }
    <COMMA> operand = XmlOperand() { operands.add(operand); } <RPAREN> {
        return SqlStdOperatorTable.CONTAINS.createCall(s.end(this), operands);
    }
|
    <XMLEXISTS> { s = span(); } <LPAREN> path = XmlPathCall() <RPAREN> {
        return path.exists(s.end(this));
    }
|
    <XMLQUERY> { s = span(); } <LPAREN> path = XmlPathCall()
    [ <RETURNING> ( <SEQUENCE> | word = SimpleIdentifier() { XmlSyntax.expect(word, "CONTENT"); } ) ]
    [ ( <NULL> | <EMPTY> { path.keepEmpty(); } ) <ON> <EMPTY> ]
    <RPAREN> {
        return path.query(s.end(this));
    }
|
    <XMLPARSE> { s = span(); } <LPAREN> word = SimpleIdentifier() operand = XmlOperand()
    [ <PRESERVE> { XmlLabel(); } ] <RPAREN> {
        return XmlSyntax.parse(word, operand, s.end(this));
    }
|
    <XMLSERIALIZE> { s = span(); } <LPAREN> word = SimpleIdentifier() operand = XmlOperand()
    <AS> type = DataType() <RPAREN> {
        return XmlSyntax.serialize(word, operand, type, s.end(this));
    }
|
    <XMLELEMENT> { s = span(); } <LPAREN> <NAME> { name = XmlLabel(); }
    [ LOOKAHEAD(2) <COMMA> <XMLATTRIBUTES> XmlNamedValues(attributes) ]
    ( <COMMA> operand = XmlOperand() { operands.add(operand); } )*
    <RPAREN> {
        return XmlSyntax.element(name, attributes, operands, s.end(this));
    }
|
    <XMLPI> { s = span(); } <LPAREN> <NAME> { name = XmlLabel(); }
    [ <COMMA> operand = XmlOperand() { operands.add(operand); } ] <RPAREN> {
        return XmlSyntax.instruction(name, operands, s.end(this));
    }
|
    <XMLFOREST> { s = span(); } XmlNamedValues(operands) {
        return XmlSyntax.forest(operands, s.end(this));
    }
|
    <XMLAGG> { s = span(); } <LPAREN> [ quantifier = AllOrDistinct() ] operand = XmlOperand()
    [ order = OrderBy(true) ] <RPAREN>
    [ LOOKAHEAD(2) <FILTER> <LPAREN> <WHERE> filter = XmlOperand() <RPAREN> ] {
        return XmlSyntax.aggregate(quantifier, operand, order, filter, s.end(this));
    }
}

/** Adds a name and then a value for each "value [AS name]". */
void XmlNamedValues(List<SqlNode> pairs) :
{
}
{
    <LPAREN> XmlNamedValue(pairs) ( <COMMA> XmlNamedValue(pairs) )* <RPAREN>
}

void XmlNamedValue(List<SqlNode> pairs) :
{
    final SqlNode value;
    String name = null;
}
{
    value = XmlOperand() [ <AS> { name = XmlLabel(); } ] {
        pairs.add(XmlSyntax.nameOf(value, name));
        pairs.add(value);
    }
}

/** What XMLEXISTS, XMLQUERY and XMLTABLE start with. */
XmlSyntax.PathCall XmlPathCall() :
{
    final XmlSyntax.PathCall call = new XmlSyntax.PathCall();
    final SqlNode path;
}
{
    [
        <XMLNAMESPACES> <LPAREN> XmlNamespace(call) ( <COMMA> XmlNamespace(call) )* <RPAREN>
        <COMMA>
    ]
    path = XmlOperand() { call.path(path); }
    <PASSING> [ XmlPassingMode() ] XmlArgument(call) ( <COMMA> XmlArgument(call) )*
    { return call; }
}

void XmlNamespace(XmlSyntax.PathCall call) :
{
    final String uri;
}
{
    <DEFAULT_> uri = XmlString() { call.namespace("", uri, getPos()); }
|
    uri = XmlString() <AS> { call.namespace(XmlLabel(), uri, getPos()); }
}

void XmlArgument(XmlSyntax.PathCall call) :
{
    final SqlNode value;
    String name = null;
}
{
    value = XmlOperand() [ <AS> { name = XmlLabel(); } ] [ XmlPassingMode() ] {
        call.argument(value, name);
    }
}

void XmlPassingMode() :
{
}
{
    <BY> ( <REF> | <VALUE> )
}

SqlNode XmlTable() :
{
    final Span s;
    final XmlSyntax.PathCall call;
}
{
    <XMLTABLE> { s = span(); } <LPAREN> call = XmlPathCall()
    <COLUMNS> XmlTableColumn(call) ( <COMMA> XmlTableColumn(call) )* <RPAREN> {
        return call.table(s.end(this));
    }
}

void XmlTableColumn(XmlSyntax.PathCall call) :
{
    final SqlIdentifier name;
    final SqlDataTypeSpec type;
    SqlNode path = null;
    SqlNode fallback = null;
    boolean notNull = false;
}
{
    name = SimpleIdentifier()
    (
        <FOR> <ORDINALITY> { call.ordinality(name); }
    |
        type = DataType()
        (
            <PATH> path = XmlOperand()
        |
            <DEFAULT_> fallback = XmlOperand()
        |
            <NOT> <NULL> { notNull = true; }
        |
            <NULL>
        )*
        { call.column(name, type, path, fallback, notNull); }
    )
}
