package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Column;
import org.oxql.adapter.plan.inferred.ColumnRef;
import org.oxql.adapter.plan.inferred.DoubtfulUses;
import org.oxql.adapter.plan.inferred.Extreme;
import org.oxql.adapter.plan.inferred.Lineage;
import org.oxql.adapter.plan.inferred.Orders;
import org.oxql.adapter.plan.inferred.TextComparisons;
import org.oxql.adapter.plan.inferred.ValueOrdering;
import org.oxql.adapter.sql.Failures;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.Views;
import org.oxql.adapter.sql.parse.Place;
import org.oxql.adapter.sql.parse.QueryParser;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.scan.ColumnOrder;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;

/** Takes one query through Calcite: validation, conversion and optimisation. Used once. */
public final class Compiler {
  private static final SqlToRelConverter.Config CONVERSION =
      SqlToRelConverter.config()
          .withExpand(false)
          .withInSubQueryThreshold(Integer.MAX_VALUE)
          .withRemoveSortInSubQuery(false)
          // Merging projections here mixes up the columns of a select list that has a correlated
          // subquery. They are merged once the subqueries are gone.
          .addRelBuilderConfigTransform(builder -> builder.withBloat(-1));
  private static final SqlToRelConverter.Config AS_WRITTEN =
      CONVERSION.addRelBuilderConfigTransform(builder -> builder.withSimplify(false));

  private final Snapshot snapshot;
  private final String schema;
  private final boolean hidesNodes;
  private final RelOptCluster cluster = Clusters.create();
  private final Set<String> openViews = new HashSet<>();
  private final ColumnSpellings spellings = new ColumnSpellings();
  private Convertlets convertlets = new Convertlets();

  /** Whether conversion leaves comparisons as they are written. */
  private boolean asWritten;

  /** Whether the query, or a view in it, has comparisons that may go by value. */
  private boolean comparesTexts;

  private record Validated(Validator validator, SqlNode query) {
    boolean comparesTexts() {
      return TextComparisons.occurIn(query, validator);
    }
  }

  public Compiler(Snapshot snapshot, String schema) {
    this(snapshot, schema, false);
  }

  Compiler(Snapshot snapshot, String schema, boolean hidesNodes) {
    this.hidesNodes = hidesNodes;
    this.snapshot = snapshot;
    this.schema = schema;
  }

  /**
   * Plans a query.
   *
   * @param syntax gives a fresh tree each time, since validation changes it
   * @param declared the types of those parameters whose type is not to be inferred
   * @param orders of the columns that do not compare as text
   */
  Plan compile(
      Supplier<SqlNode> syntax,
      Map<Integer, RelDataType> declared,
      Map<ColumnRef, ColumnOrder> orders) {
    return withOwnClassLoader(
        () -> {
          Validated validated = validate(syntax, schema, declared);
          List<Column> columns = Labels.of(validated.validator(), validated.query());
          comparesTexts |= validated.comparesTexts();
          asWritten = comparesTexts;
          RelNode written = convert(validated);
          Lineage lineage = new Lineage(written);
          Orders assumed = new Orders(orders);
          RelNode logical = ValueOrdering.apply(lineage, assumed);
          if (asWritten && logical.equals(written)) {
            logical = convertAgain(validate(syntax, schema, declared));
          }
          return new Plan(
              columns,
              logical.getRowType(),
              validated.validator().parameterTypes(),
              convertlets.calls(),
              assumed.questions(),
              spellings,
              DoubtfulUses.of(lineage),
              Optimizer.optimize(logical));
        });
  }

  /** The columns that a view has now. */
  public List<Column> columnsOf(Views.View view) {
    return withOwnClassLoader(
        () ->
            new ViewExpansion()
                .rowType(view).getFieldList().stream()
                    .map(
                        field ->
                            Column.of(
                                field.getName(),
                                SqlTypes.describe(field.getType()),
                                field.getType().isNullable()))
                    .toList());
  }

  /** Calcite finds Janino and its own resources through the thread's class loader. */
  private static <T> T withOwnClassLoader(Supplier<T> action) {
    Thread thread = Thread.currentThread();
    ClassLoader callers = thread.getContextClassLoader();
    thread.setContextClassLoader(Compiler.class.getClassLoader());
    try {
      return Failures.guard(action);
    } finally {
      thread.setContextClassLoader(callers);
    }
  }

  /** A name is a column where it can be; only if it is none are its other meanings tried. */
  private Validated validate(
      Supplier<SqlNode> syntax, String defaultSchema, Map<Integer, RelDataType> declared) {
    return validate(syntax, defaultSchema, declared, true);
  }

  private Validated validate(
      Supplier<SqlNode> syntax,
      String defaultSchema,
      Map<Integer, RelDataType> declared,
      boolean hasNodeKeys) {
    SqlNode query = requireQuery(syntax.get());
    // A view has the same columns for every connection.
    Tables.Visibility visibility =
        new Tables.Visibility(
            Stars.mayNameHiddenColumn(query), hidesNodes && openViews.isEmpty(), hasNodeKeys);
    Tables tables =
        new Tables(
            snapshot, defaultSchema, cluster.getTypeFactory(), new ViewExpansion(), visibility);
    Validator.Reading reading = new Validator.Reading(false, false);
    while (true) {
      Validator validator = new Validator(tables, reading, declared, this::spelling);
      try {
        return new Validated(validator, validator.validate(query));
      } catch (CalciteContextException failure) {
        String column = ValidationErrors.unknownColumn(failure);
        if (hasNodeKeys && ValidationErrors.isAmbiguous(failure, InferredTable.ID)) {
          // Beside an inferred table, a bare _id has always been that table's.
          return withoutNodeKeys(
              syntax,
              defaultSchema,
              declared,
              ValidationErrors.translate(failure, snapshot, validator));
        } else if (column != null && !reading.aliasesInGrouping()) {
          reading = new Validator.Reading(false, true);
        } else if ("user".equalsIgnoreCase(column) && !reading.userIsFunction()) {
          reading = new Validator.Reading(true, true);
        } else {
          throw ValidationErrors.translate(failure, snapshot, validator);
        }
        query = syntax.get();
      }
    }
  }

  private Validated withoutNodeKeys(
      Supplier<SqlNode> syntax,
      String defaultSchema,
      Map<Integer, RelDataType> declared,
      OxqlException ambiguity) {
    try {
      return validate(syntax, defaultSchema, declared, false);
    } catch (OxqlException needsThem) {
      ambiguity.addSuppressed(needsThem);
      throw ambiguity;
    }
  }

  /** What the text in a column of a table or a view spells. */
  private Spelling spelling(SqlValidatorTable table, int column) {
    for (Views.View view : Views.all(snapshot)) {
      if (table.getQualifiedName().equals(List.of(Catalogue.MAIN, view.name()))) {
        Validated validated = new ViewExpansion().validateView(view);
        return validated.validator().spellings().ofQuery(validated.query(), column);
      }
    }
    return spellings.of(table, column, snapshot);
  }

  private static SqlNode requireQuery(SqlNode node) {
    if (!node.isA(SqlKind.QUERY)) {
      throw Place.of(node.getParserPosition())
          .error(ErrorCode.SYNTAX, "Syntax error. Expected a query such as SELECT.");
    }
    return node;
  }

  /** Converts a query once it is known that nothing in it goes by value. */
  private RelNode convertAgain(Validated validated) {
    asWritten = false;
    convertlets = new Convertlets();
    return convert(validated);
  }

  private RelNode convert(Validated validated) {
    Validator validator = validated.validator();
    SqlToRelConverter converter =
        new SqlToRelConverter(
            (rowType, sql, schemaPath, viewPath) -> {
              throw new IllegalStateException("Views expand themselves.");
            },
            validator,
            (Tables) validator.getCatalogReader(),
            cluster,
            asWritten ? Extreme.keptWhole(convertlets) : convertlets,
            asWritten ? AS_WRITTEN : CONVERSION);
    try {
      return converter.convertQuery(validated.query(), false, true).project();
    } catch (CalciteContextException failure) {
      throw ValidationErrors.translate(failure, snapshot, validator);
    }
  }

  private final class ViewExpansion implements Tables.ViewCompiler {
    @Override
    public RelDataType rowType(Views.View view) {
      Validated validated = validateView(view);
      comparesTexts |= validated.comparesTexts();
      List<String> names = new ArrayList<>(view.columns());
      List<Column> own = Labels.of(validated.validator(), validated.query());
      if (names.size() > own.size()) {
        throw new OxqlException(
            ErrorCode.INVALID_STATEMENT,
            "The view " + view.name() + " names more columns than its query gives.");
      }
      own.subList(names.size(), own.size()).forEach(column -> names.add(column.label()));
      RelDataType row = validated.validator().getValidatedNodeType(validated.query());
      return cluster
          .getTypeFactory()
          .createStructType(
              row.getFieldList().stream().map(field -> field.getType()).toList(),
              SqlValidatorUtil.uniquify(
                  names, (name, attempt, size) -> name + "_" + (attempt + 2), false));
    }

    @Override
    public RelNode relation(Views.View view) {
      return convert(validateView(view));
    }

    private Validated validateView(Views.View view) {
      if (!openViews.add(view.name())) {
        throw new OxqlException(
            ErrorCode.INVALID_STATEMENT, "The view " + view.name() + " refers to itself.");
      }
      try {
        return validate(
            () -> QueryParser.parse(view.query()), Catalogue.MAIN, Map.of(), view.seesNodeKeys());
      } catch (OxqlException failure) {
        throw new OxqlException(
            failure.code(),
            "The query of the view " + view.name() + " fails. " + failure.getMessage(),
            failure);
      } finally {
        openViews.remove(view.name());
      }
    }
  }
}
