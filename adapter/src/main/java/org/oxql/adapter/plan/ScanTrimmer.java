package org.oxql.adapter.plan;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql2rel.RelFieldTrimmer;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;

/** Calcite's field trimmer, taught to narrow a scan. Public because it dispatches by reflection. */
public final class ScanTrimmer extends RelFieldTrimmer {
  ScanTrimmer(RelBuilder builder) {
    super(null, builder);
  }

  /** Keeps the columns that are used, and one if none is, since a row cannot be empty. */
  public TrimResult trimFields(StoreScan scan, ImmutableBitSet used, Set<RelDataTypeField> extra) {
    ImmutableBitSet kept = used.isEmpty() ? ImmutableBitSet.of(0) : used;
    List<RelDataTypeField> fields = scan.getRowType().getFieldList();
    RelDataType type =
        scan.getCluster()
            .getTypeFactory()
            .createStructType(Lists.transform(kept.asList(), fields::get));
    return result(scan.project(kept.asList(), type), createMapping(kept, fields.size()));
  }
}
