package org.oxql.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.basex.core.Context;
import org.basex.core.MainOptions;
import org.basex.core.StaticOptions;
import org.basex.core.cmd.Close;
import org.basex.core.cmd.CreateDB;
import org.basex.query.QueryException;
import org.basex.query.QueryProcessor;
import org.basex.query.iter.Iter;
import org.basex.query.value.item.Item;

/** BaseX in this process, with its text, attribute and full-text indexes. */
final class BasexEngine implements Engine {
  static final String NAME = "BaseX";

  private final Path folder;
  private final Context context;

  BasexEngine(Path folder) {
    this.folder = folder;
    StaticOptions options = new StaticOptions(false);
    options.set(StaticOptions.DBPATH, folder.toString());
    context = new Context(options);
    context.options.set(MainOptions.FTINDEX, true);
    // Its own parser is the faster one, above all for small files.
    context.options.set(MainOptions.INTPARSE, true);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public long load(Workload workload) throws IOException {
    new Close().execute(context);
    Workload.emptied(folder);
    new CreateDB(workload.name(), workload.folder().toString()).execute(context);
    return Workload.sizeOf(folder);
  }

  static String text(Query query, int run) {
    return query.fill(query.xquery(), run).replace("$docs", "db:get('" + query.workload() + "')");
  }

  @Override
  public void run(Query query, int run, Consumer<String> cells) throws QueryException {
    try (QueryProcessor processor = new QueryProcessor(text(query, run), context)) {
      Iter items = processor.iter();
      for (Item item = items.next(); item != null; item = items.next()) {
        cells.accept(new String(item.string(null), UTF_8));
      }
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
