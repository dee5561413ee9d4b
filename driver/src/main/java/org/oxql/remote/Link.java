package org.oxql.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.io.ByteSource;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.net.HttpURLConnection;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpResponse.BodySubscribers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/**
 * Carries the calls of one session, one at a time. No call is ever repeated: after one whose
 * outcome is unknown the link stays broken, and the server rolls back.
 */
final class Link {
  private static final long WATCH_MILLIS = 25;
  private static final long PROGRESS_MILLIS = 250;
  private static final int PINGS_PER_LEASE = 5;
  private static final ScheduledThreadPoolExecutor TIMER = newTimer();
  private static final BodyHandler<InputStream> WHOLE =
      head -> BodySubscribers.mapping(BodySubscribers.ofByteArray(), ByteArrayInputStream::new);

  /** Writes the arguments of a call. */
  interface Arguments {
    Arguments NONE = out -> {};

    void write(MessageOutput out) throws IOException;
  }

  /** Reads the result of a call. */
  interface Reading<T> {
    T read(MessageInput in) throws IOException;
  }

  /** What any statement may change, and so comes with every reply. */
  record State(boolean autoCommit, boolean readOnly, String schema) {}

  private final Endpoint endpoint;
  private volatile String session = "";
  private volatile State state = new State(true, false, Catalogue.MAIN);
  private volatile Duration timeout = Endpoint.CONNECT_TIMEOUT;
  private volatile @Nullable OxqlException broken;
  private @Nullable ProgressPoll poll;
  private long maxRequestBytes = Long.MAX_VALUE;
  private long turn;

  Link(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  private static ScheduledThreadPoolExecutor newTimer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1, new ThreadFactoryBuilder().setNameFormat("oxql-remote").setDaemon(true).build());
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(1, TimeUnit.MINUTES);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  /** Opens the session, and returns the server's warnings. */
  List<String> open(String user) {
    return call(
        Call.OPEN,
        out -> out.text(user),
        in -> {
          session = in.text();
          keepAlive(new WeakReference<>(this), in.readLong() / PINGS_PER_LEASE);
          maxRequestBytes = in.readLong();
          timeout = Duration.ZERO;
          return in.texts();
        });
  }

  /** The reference is weak, so that a connection which was dropped unclosed falls silent. */
  private static void keepAlive(WeakReference<Link> reference, long millis) {
    Runnable ping =
        () -> {
          Link link = reference.get();
          if (link != null && link.broken == null) {
            link.signal(Call.PING, 0);
            keepAlive(reference, millis);
          }
        };
    Future<?> unused = TIMER.schedule(ping, millis, TimeUnit.MILLISECONDS);
  }

  State state() {
    return state;
  }

  /** The number of the latest call. */
  long turn() {
    return turn;
  }

  void setTimeout(Duration timeout) {
    this.timeout = timeout;
  }

  void call(Call call, Arguments arguments) {
    call(call, arguments, in -> true);
  }

  <T> T call(Call call, Arguments arguments, Reading<T> reading) {
    return exchange(call, arguments, null, reading);
  }

  /** A call that follows the cancellation and time limit of {@code work}, and adds its warnings. */
  <T> T call(Call call, Arguments arguments, Work work, Reading<T> reading) {
    long watched = turn + 1;
    Future<?> watch =
        TIMER.scheduleWithFixedDelay(
            () -> {
              if (stopOf(work) != null) {
                signal(Call.CANCEL, watched);
              }
            },
            WATCH_MILLIS,
            WATCH_MILLIS,
            TimeUnit.MILLISECONDS);
    try {
      return exchange(call, arguments, work, reading);
    } catch (OxqlException failure) {
      throw explain(failure, work);
    } finally {
      watch.cancel(false);
    }
  }

  /** Makes one call, and tells {@code work} meanwhile how far the server has come with it. */
  <T> T withProgress(Work work, Supplier<T> call) {
    long watched = turn + 1;
    ProgressPoll started = new ProgressPoll(() -> ask(Call.PROGRESS, watched), work);
    poll = started;
    Future<?> timed =
        TIMER.scheduleWithFixedDelay(
            started, PROGRESS_MILLIS, PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
    try {
      return call.get();
    } finally {
      timed.cancel(false);
      endPoll();
    }
  }

  private void endPoll() {
    if (poll != null) {
      poll.end();
      poll = null;
    }
  }

  /** The server sees only a cancellation; the work knows whether it was ours, and why. */
  static OxqlException explain(OxqlException failure, Work work) {
    if (failure.code() != ErrorCode.CANCELLED) {
      return failure;
    }
    return requireNonNullElse(
        stopOf(work),
        new OxqlException(
            ErrorCode.CANCELLED,
            "The server cancelled the statement, because it is stopping or has closed this connection. Connect again."));
  }

  private static @Nullable OxqlException stopOf(Work work) {
    try {
      work.check();
      return null;
    } catch (OxqlException stop) {
      return stop;
    }
  }

  /** A call that frees something, which a server that is out of reach does by itself. */
  void release(Call call, Arguments arguments) {
    try {
      call(call, arguments);
    } catch (OxqlException failure) {
      if (broken == null) {
        throw failure;
      }
    }
  }

  void close() {
    if (timeout.isZero()) {
      timeout = Endpoint.CONNECT_TIMEOUT;
    }
    release(Call.CLOSE, Arguments.NONE);
    broken = new OxqlException(ErrorCode.CLOSED, "The connection is closed.");
  }

  private <T> T exchange(Call call, Arguments arguments, @Nullable Work work, Reading<T> reading) {
    OxqlException earlier = broken;
    if (earlier != null) {
      throw earlier;
    }
    try (Draft draft = new Draft()) {
      writeHead(draft.out(), call, ++turn);
      arguments.write(draft.out());
      return send(call, publisher(draft.bytes()), work, reading);
    } catch (IOException unsent) {
      throw new UncheckedIOException(unsent);
    }
  }

  private void writeHead(MessageOutput out, Call call, long number) throws IOException {
    out.writeInt(Call.VERSION);
    out.constant(call);
    out.text(session);
    out.writeLong(number);
  }

  private BodyPublisher publisher(ByteSource request) throws IOException {
    long size = request.size();
    if (size > maxRequestBytes) {
      throw new OxqlException(
          ErrorCode.LIMIT_EXCEEDED,
          "The statement and its values take %s bytes, and the server accepts %s. Nothing was sent. Send less at once, or raise the server's --max-request."
              .formatted(size, maxRequestBytes));
    }
    return size <= Draft.MOST_IN_MEMORY
        ? BodyPublishers.ofByteArray(request.read())
        : BodyPublishers.fromPublisher(BodyPublishers.ofInputStream(() -> open(request)), size);
  }

  private static InputStream open(ByteSource request) {
    try {
      return request.openStream();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private <T> T send(Call call, BodyPublisher body, @Nullable Work work, Reading<T> reading) {
    try {
      HttpResponse<InputStream> response =
          endpoint
              .client()
              .send(
                  endpoint.request(body, timeout),
                  call == Call.READ ? BodyHandlers.ofInputStream() : WHOLE);
      checkAccepted(response);
      MessageInput in = new MessageInput(response.body());
      if (call != Call.CLOSE) {
        readHead(in, work);
      }
      return reading.read(in);
    } catch (IOException failure) {
      throw breakOff(describe(failure), failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw breakOff("The thread was interrupted.", interrupted);
    }
  }

  private void readHead(MessageInput in, @Nullable Work work) throws IOException {
    state = new State(in.readBoolean(), in.readBoolean(), in.text());
    List<String> warnings = in.texts();
    long bytesDone = in.readLong();
    long bytesTotal = in.readLong();
    if (work != null) {
      warnings.forEach(work::warn);
      endPoll();
      if (bytesTotal > 0) {
        work.progress().advanced(bytesDone, bytesTotal);
      }
    }
    if (!in.readBoolean()) {
      try (in) {
        throw in.failure();
      }
    }
  }

  private void checkAccepted(HttpResponse<InputStream> response) throws IOException {
    String type = response.headers().firstValue("Content-Type").orElse("");
    if (response.statusCode() == HttpURLConnection.HTTP_OK && type.equals(Call.MEDIA_TYPE)) {
      return;
    }
    try (InputStream body = response.body()) {
      if (response.statusCode() == HttpURLConnection.HTTP_UNAUTHORIZED && session.isEmpty()) {
        throw new OxqlException(
            ErrorCode.WRONG_PASSWORD,
            "The password for "
                + endpoint
                + " is missing or wrong. Give the server's in the property 'password'.");
      }
      throw breakOff(
          type.startsWith("text/plain")
              ? new String(body.readNBytes(1_000), UTF_8)
              : "It does not answer like an OXQL server (HTTP " + response.statusCode() + ").",
          null);
    }
  }

  private String describe(IOException failure) {
    String reason = requireNonNullElse(failure.getMessage(), "it cannot be reached");
    if (failure instanceof SSLException) {
      return "TLS failed: "
          + reason
          + ". A certificate that Java does not trust needs the property 'trustStore'.";
    }
    return "The exchange failed: "
        + reason
        + "."
        + (session.isEmpty()
            ? " Check that the server runs there, and that the URL says https exactly if it has a keystore."
            : "");
  }

  private OxqlException breakOff(String reason, @Nullable Exception cause) {
    if (session.isEmpty()) {
      return new OxqlException(
          ErrorCode.CANNOT_OPEN, "Cannot connect to " + endpoint + ". " + reason, cause);
    }
    OxqlException lost =
        new OxqlException(
            ErrorCode.CONNECTION_LOST,
            "The connection to %s is lost. %s Uncommitted changes are rolled back; a commit that was under way may have taken effect."
                .formatted(endpoint, reason),
            cause);
    broken = lost;
    signal(Call.CLOSE, 0);
    return lost;
  }

  /** Sends a call whose reply does not matter, and does not wait. */
  private void signal(Call call, long number) {
    Future<?> unused = ask(call, number);
  }

  /** Sends a call that does not wait for its turn. A refusal gives no bytes. */
  private CompletableFuture<byte[]> ask(Call call, long number) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MessageOutput out = new MessageOutput(bytes)) {
      writeHead(out, call, number);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return endpoint
        .client()
        .sendAsync(
            endpoint.request(
                BodyPublishers.ofByteArray(bytes.toByteArray()), Endpoint.CONNECT_TIMEOUT),
            BodyHandlers.ofByteArray())
        .thenApply(
            reply -> reply.statusCode() == HttpURLConnection.HTTP_OK ? reply.body() : new byte[0]);
  }
}
