package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.validate.ProcedureNamespace;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.StoreTable;
import org.oxql.adapter.table.mapping.InferredTable;

/** Leaves the hidden columns of tables out of {@code *}, which Calcite cannot do by itself. */
final class Stars {
  private Stars() {}

  /** Whether a name in the query may be that of a hidden column, which tables then have to show. */
  static boolean mayNameHiddenColumn(SqlNode query) {
    PathFinder finder = new PathFinder();
    query.accept(finder);
    return finder.found;
  }

  /**
   * Spells out the stars of a SELECT whose FROM has been validated.
   *
   * @param hidesNodes whether {@code this} counts as hidden too
   */
  static void expand(SqlValidatorImpl validator, SqlSelect select, boolean hidesNodes) {
    List<SqlNode> expanded = new ArrayList<>();
    SqlValidatorScope scope = requireNonNull(validator.getRawSelectScope(select));
    for (SqlNode item : select.getSelectList()) {
      if (item instanceof SqlIdentifier star && star.isStar()) {
        validator.expandStar(SqlNodeList.of(star), select, false).stream()
            .filter(column -> !isHidden(SqlUtil.stripAs(column), scope, hidesNodes))
            .forEach(expanded::add);
      } else {
        expanded.add(item);
      }
    }
    if (expanded.isEmpty()) {
      // A row cannot do without columns, so a view of nothing but this keeps it.
      return;
    }
    // The validator holds this list already, so it is changed in place.
    select.getSelectList().clear();
    select.getSelectList().addAll(expanded);
  }

  private static boolean isHidden(SqlNode column, SqlValidatorScope scope, boolean hidesNodes) {
    if (!(column instanceof SqlIdentifier identifier)) {
      return false;
    }
    SqlValidatorNamespace source = scope.fullyQualify(identifier).namespace;
    if (source == null) {
      return false;
    }
    SqlValidatorTable table = source.resolve().getTable();
    String name = Util.last(identifier.names);
    StoreTable stored = table == null ? null : table.unwrap(StoreTable.class);
    // A subquery has a column this only where it has asked for it.
    boolean isGiven = table != null || source.resolve() instanceof ProcedureNamespace;
    return (hidesNodes && isGiven && name.equals(InferredTable.NODE))
        || (stored != null && stored.hides(name));
  }

  private static final class PathFinder extends SqlBasicVisitor<@Nullable Void> {
    private boolean found;

    @Override
    public @Nullable Void visit(SqlIdentifier name) {
      found |= Ascii.toLowerCase(Util.last(name.names)).startsWith(InferredTable.PATH);
      return null;
    }
  }
}
