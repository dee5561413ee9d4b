package org.oxql.adapter.sql.function;

import java.util.BitSet;
import java.util.Iterator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.jspecify.annotations.Nullable;

/** A function in FROM, whose rows are computed as they are read. */
public class TableRoutine extends Routine implements SqlTableFunction {
  private final RelDataType rowType;
  private final RowSource source;

  /** Gives the rows of one call, always as arrays. */
  public interface RowSource {
    /** Columns that are not {@code wanted} may hold any value of their type. */
    Iterator<@Nullable Object[]> rows(Arguments arguments, BitSet wanted);
  }

  public TableRoutine(String name, Signature signature, RelDataType rowType, RowSource source) {
    this(name, signature, rowType, source, all(rowType));
  }

  private TableRoutine(
      String name, Signature signature, RelDataType rowType, RowSource source, BitSet wanted) {
    super(
        name,
        signature,
        ReturnTypes.CURSOR,
        arguments -> Linq4j.asEnumerable(() -> source.rows(arguments, wanted)));
    this.rowType = rowType;
    this.source = source;
  }

  private static BitSet all(RelDataType rowType) {
    BitSet all = new BitSet();
    all.set(0, rowType.getFieldCount());
    return all;
  }

  /** This function for a query that reads only some of its columns. */
  public final TableRoutine reading(BitSet wanted) {
    return new TableRoutine(getName() + " " + wanted, signature(), rowType, source, wanted);
  }

  @Override
  public SqlReturnTypeInference getRowTypeInference() {
    return ReturnTypes.explicit(rowType);
  }
}
