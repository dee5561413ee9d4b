package org.oxql.adapter.sql.xml;

import com.google.common.io.ByteSource;
import java.io.IOException;
import java.util.function.Function;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.sql.Failures;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Arguments;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.StoredResources;

/** XML_ORIGINAL, and the two uses of it that need not hold the bytes in memory. */
public final class Originals {
  static final Routine FUNCTION =
      Routine.strict(
          "XML_ORIGINAL", Signature.of(Argument.XML), SqlTypeName.VARBINARY, Originals::bytes);

  private Originals() {}

  /** In place of a call of XML_ORIGINAL, one that gives a {@link ByteSource}; else the same. */
  public static RexNode lazily(RexBuilder builder, RexNode value) {
    return replace(
        builder, value, "XML_ORIGINAL STREAM", SqlTypeName.ANY, StoredResources::originalOf);
  }

  /** In place of a call of XML_ORIGINAL, one that gives the number of bytes; else the same. */
  public static RexNode length(RexBuilder builder, RexNode value) {
    return replace(
        builder, value, "XML_ORIGINAL LENGTH", SqlTypeName.BIGINT, node -> node.document().bytes());
  }

  private static RexNode replace(
      RexBuilder builder,
      RexNode value,
      String name,
      SqlTypeName type,
      Function<StoredNode, Object> result) {
    if (!(value instanceof RexCall call) || !call.getOperator().equals(FUNCTION)) {
      return value;
    }
    Routine.Body body = arguments -> result.apply(document(arguments));
    return Routine.callOf(
        builder,
        name,
        SqlTypes.nullable(SqlTypes.of(type), call.getType().isNullable()),
        call.getOperands(),
        body.strict());
  }

  private static ByteString bytes(Arguments arguments) {
    try {
      return new ByteString(StoredResources.originalOf(document(arguments)).read());
    } catch (IOException failure) {
      throw Failures.translate(failure);
    }
  }

  private static StoredNode document(Arguments arguments) {
    if (arguments.xml(0).node() instanceof StoredNode node && node.kind() == NodeKind.DOCUMENT) {
      return node;
    }
    throw new OxqlException(
        ErrorCode.WRONG_TYPE,
        "XML_ORIGINAL takes a stored document: the column this of X_Document or X_Version.");
  }
}
