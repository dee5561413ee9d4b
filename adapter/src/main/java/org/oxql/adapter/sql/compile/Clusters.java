package org.oxql.adapter.sql.compile;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.value.Conversions;

/** Sets Calcite up so that planning a simple query compiles no Java. */
final class Clusters {
  private static final MetadataHandlerProvider BY_REFLECTION = new SharedHandlers();

  private Clusters() {}

  static RelOptCluster create() {
    VolcanoPlanner planner = new VolcanoPlanner();
    // Without a trait for collation, every sort stays where the query put it.
    planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
    planner.setExecutor(
        (builder, constants, reduced) ->
            constants.forEach(each -> reduced.add(fold(builder, each))));
    RelOptCluster cluster = RelOptCluster.create(planner, new RexBuilder(new SqlTypes()));
    cluster.setMetadataQuerySupplier(() -> new Metadata(BY_REFLECTION));
    return cluster;
  }

  /** Changes to the generated handlers, which take long to make but remember their answers. */
  static void cacheMetadata(RelOptCluster cluster) {
    cluster.setMetadataProvider(DefaultRelMetadataProvider.INSTANCE);
    cluster.setMetadataQuerySupplier(Metadata::new);
    cluster.invalidateMetadataQuery();
  }

  private static RexNode fold(RexBuilder builder, RexNode constant) {
    if (constant.isA(SqlKind.CAST)
        && ((RexCall) constant).getOperands().get(0) instanceof RexLiteral literal
        && Conversions.exists(literal.getType(), constant.getType())) {
      RexNode folded = Cast.of(builder, literal, constant.getType());
      return folded instanceof RexLiteral ? folded : constant;
    }
    return constant;
  }

  private static final class SharedHandlers implements MetadataHandlerProvider {
    private final MetadataHandlerProvider maker =
        new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE);
    private final Map<Class<?>, Object> handlers = new ConcurrentHashMap<>();

    @Override
    public <H extends MetadataHandler<?>> H handler(Class<H> type) {
      return type.cast(handlers.computeIfAbsent(type, same -> maker.handler(type)));
    }
  }
}
