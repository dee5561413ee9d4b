package org.oxql.server;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.Result;
import org.oxql.adapter.Rows;
import org.oxql.adapter.Session;
import org.oxql.adapter.XmlColumns;
import org.oxql.adapter.sql.Failures;
import org.oxql.remote.Call;
import org.oxql.remote.MessageInput;
import org.oxql.remote.MessageOutput;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/** The server's end of a session of OXQL's own driver. */
final class DriverClient extends Client {
  private static final int REMEMBERED_CHARACTERS = 100_000;
  private static final int CHARACTERS_PER_STATEMENT = 2_000;

  /** A call whose arguments have all arrived, so that it never waits for the network. */
  interface Action {
    void run(MessageOutput out) throws IOException;
  }

  private record Running(long turn, Execution execution) {}

  private final Session session;
  private final Duration lease;
  private final Map<Long, Cursor> cursors = new HashMap<>();
  private final Cache<String, Prepared> statements =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(REMEMBERED_CHARACTERS)
          .<String, Prepared>weigher((sql, prepared) -> CHARACTERS_PER_STATEMENT + sql.length())
          .build();
  private volatile @Nullable Running running;

  DriverClient(Connection connection, Duration lease) throws SQLException {
    super(connection);
    this.session = connection.unwrap(Session.class);
    this.lease = lease;
  }

  /** Reads the arguments of a call that waits for its turn. */
  Action read(Call call, long turn, MessageInput in) throws IOException {
    return switch (call) {
      case PREPARE -> prepare(in.text());
      case EXECUTE -> execute(turn, in.text(), in.values());
      case BATCH -> executeBatch(turn, in.text(), in.list(in::values));
      case FETCH -> with(in.readLong(), (id, out) -> writePage(turn, id, out));
      case READ -> {
        long id = in.readLong();
        yield with(in.readInt(), (number, out) -> cursor(id).writeDeferred(number, out));
      }
      case SIZE -> {
        long id = in.readLong();
        yield with(in.readInt(), (number, out) -> out.writeLong(cursor(id).sizeOfDeferred(number)));
      }
      case RELEASE -> with(in.readLong(), (id, out) -> closeCursor(id));
      case CATALOGUE -> out -> out.catalogue(session.catalogue());
      case SET_SCHEMA -> with(in.text(), (schema, out) -> session.setSchema(schema));
      case SET_AUTO_COMMIT -> with(in.readBoolean(), (on, out) -> session.setAutoCommit(on));
      case SET_READ_ONLY -> with(in.readBoolean(), (on, out) -> session.setReadOnly(on));
      case SET_XML_COLUMNS ->
          with(in.constant(XmlColumns.values()), (shown, out) -> session.setXmlColumns(shown));
      case COMMIT -> out -> session.commit();
      case ROLLBACK -> out -> session.rollback();
      case OPEN, PING, CANCEL, PROGRESS, CLOSE ->
          throw new IllegalArgumentException(call + " takes no turn.");
    };
  }

  private interface ActionWith<T> {
    void run(T argument, MessageOutput out) throws IOException;
  }

  private static <T> Action with(T argument, ActionWith<T> action) {
    return out -> action.run(argument, out);
  }

  /** Runs a call, and says whether it succeeded and its result is to follow the head. */
  boolean answer(Action action, MessageOutput head, MessageOutput result) throws IOException {
    return take(
        () -> {
          OxqlException failure = null;
          try {
            action.run(result);
          } catch (IOException | RuntimeException | VirtualMachineError thrown) {
            failure = Failures.translate(thrown);
          }
          Running ran = running;
          running = null;
          head.writeBoolean(session.autoCommit());
          head.writeBoolean(session.isReadOnly());
          head.text(session.schema());
          (ran == null ? new Execution() : ran.execution()).report(head);
          head.writeBoolean(failure == null);
          if (failure != null) {
            head.failure(failure);
          }
          return failure == null;
        });
  }

  private Action prepare(String sql) {
    return out -> {
      Prepared prepared = session.prepare(sql);
      statements.put(sql, prepared);
      out.writeBoolean(prepared.isQuery());
      out.columns(prepared.columns());
      out.columns(prepared.parameters());
    };
  }

  private Prepared prepared(String sql) {
    return statements.asMap().computeIfAbsent(sql, session::prepare);
  }

  private Work begin(long turn, Execution execution) {
    running = new Running(turn, execution);
    return execution.work();
  }

  private Action execute(long turn, String sql, List<@Nullable Object> values) {
    return out -> {
      Prepared prepared = prepared(sql);
      if (prepared.isQuery()) {
        Clients.checkRoom(cursors.size(), "results");
      }
      Execution execution = new Execution();
      Result result = prepared.execute(values, begin(turn, execution));
      out.writeBoolean(result instanceof Rows);
      if (result instanceof Rows rows) {
        closeCursor(turn);
        cursors.put(turn, new Cursor(rows, execution));
        out.columns(rows.columns());
        writePage(turn, turn, out);
      } else {
        out.update((Result.Update) result);
      }
    };
  }

  private Action executeBatch(long turn, String sql, List<List<@Nullable Object>> sets) {
    return out ->
        out.list(prepared(sql).executeBatch(sets, begin(turn, new Execution())), out::update);
  }

  private void writePage(long turn, long id, MessageOutput out) throws IOException {
    Cursor cursor = cursor(id);
    begin(turn, cursor.execution());
    boolean written = false;
    try {
      cursor.writePage(out);
      written = true;
    } finally {
      // After a page that was lost, going on would leave out its rows.
      if (!written || cursor.isSpent()) {
        closeCursor(id);
      }
    }
  }

  private Cursor cursor(long id) {
    Cursor cursor = cursors.get(id);
    if (cursor == null) {
      throw new OxqlException(ErrorCode.OBJECT_CLOSED, "The result is closed.");
    }
    return cursor;
  }

  private void closeCursor(long id) {
    Cursor cursor = cursors.remove(id);
    if (cursor != null) {
      cursor.close();
    }
  }

  void cancel(long turn) {
    Running now = running;
    if (now != null && now.turn() == turn) {
      now.execution().work().cancel();
    }
  }

  void reportProgress(long turn, MessageOutput out) throws IOException {
    Running now = running;
    if (now != null && now.turn() == turn) {
      now.execution().reportProgress(out);
    }
  }

  @Override
  void interrupt() {
    Running now = running;
    if (now != null) {
      cancel(now.turn());
    }
  }

  /** The driver sends signs of life also while a statement runs, so one without them is stopped. */
  @Override
  boolean isAbandoned() {
    return isSilentFor(lease);
  }

  @Override
  void release() {
    List.copyOf(cursors.keySet()).forEach(this::closeCursor);
  }
}
