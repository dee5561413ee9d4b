package org.oxql.remote;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.Result;
import org.oxql.storage.Work;

/** A statement that is known by its text, so that the server has nothing to keep for it. */
record RemotePrepared(
    Link link, String sql, boolean isQuery, List<Column> columns, List<Column> parameters)
    implements Prepared {
  @Override
  public Result execute(List<? extends @Nullable Object> values, Work work) {
    return isQuery ? send(values, work) : link.withProgress(work, () -> send(values, work));
  }

  private Result send(List<? extends @Nullable Object> values, Work work) {
    return link.<Result>call(
        Call.EXECUTE,
        out -> {
          out.text(sql);
          out.values(values);
        },
        work,
        in -> in.readBoolean() ? new RemoteRows(link, work, in) : in.update());
  }

  @Override
  public List<Result.Update> executeBatch(
      List<? extends List<? extends @Nullable Object>> parameterSets, Work work) {
    return link.call(
        Call.BATCH,
        out -> {
          out.text(sql);
          out.list(parameterSets, out::values);
        },
        work,
        in -> in.list(in::update));
  }
}
