package org.oxql.adapter.xmlql;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.compile.Query;
import org.oxql.adapter.sql.compile.Run;
import org.oxql.adapter.sql.compile.Scope;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.function.TableRoutine;
import org.oxql.adapter.sql.parse.Lexer;

/** The way into XML-QL from SQL. */
public final class XmlqlFunctions {
  private XmlqlFunctions() {}

  /** {@code XMLQL}, {@code XMLQL_TO_SQL}, and the functions that translated queries call. */
  public static List<Routine> all() {
    return ImmutableList.<Routine>builder()
        .add(new ResultTable())
        .add(
            Routine.strict(
                "XMLQL_TO_SQL",
                Signature.of(Argument.TEXT),
                SqlTypeName.VARCHAR,
                arguments -> Translator.translate(arguments.text(0), arguments.execution()).sql()))
        .addAll(ValueFunctions.all())
        .build();
  }

  /** {@code TABLE(XMLQL(query))}: one row, with the result document. */
  private static final class ResultTable extends TableRoutine {
    ResultTable() {
      super(
          "XMLQL",
          Signature.of(Argument.TEXT),
          SqlTypes.SHARED.builder().add("this", XmlType.of(SqlTypes.SHARED, false)).build(),
          (arguments, wanted) ->
              arguments.orNull(0) == null
                  ? Collections.emptyIterator()
                  : Iterators.<@Nullable Object[]>singletonIterator(
                      new Object[] {result(arguments.text(0), arguments.execution())}));
    }

    @Override
    public @Nullable String access(Execution execution, @Nullable Object[] arguments) {
      return arguments[0] instanceof String query
          ? String.join("\n", plan(Translator.translate(query, execution), execution).explain())
          : null;
    }
  }

  /** Every failure comes now. The document is written each time that the value is read. */
  private static XmlValue result(String query, Execution execution) {
    Translation translation = Translator.translate(query, execution);
    // The sort has gathered these rows anyway. Their nodes are references, not copies.
    List<@Nullable Object[]> rows = Lists.newArrayList(plan(translation, execution).rows());
    Tagger.checkNames(translation, rows);
    return XmlValue.ofEvents(handler -> Tagger.write(translation, rows, handler));
  }

  private static Run plan(Translation translation, Execution execution) {
    String sql = translation.sql();
    Scope scope = new Scope.Maker().of(execution.snapshot(), Catalogue.MAIN, false);
    return new Query(sql, Lexer.tokens(sql), UnaryOperator.identity(), /* cached= */ true)
        .bind(scope, List.of(), execution.settings(), execution.work());
  }
}
