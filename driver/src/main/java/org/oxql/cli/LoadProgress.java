package org.oxql.cli;

import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;
import org.oxql.jdbc.OxqlStatement;

/** A progress bar on standard error, if that is a terminal and a load takes a noticeable time. */
final class LoadProgress implements AutoCloseable {
  private static final Duration QUIET_START = Duration.ofMillis(300);
  private static final int MEGABYTE = 1_000_000;

  private final Streams streams;
  private final long startNanos = System.nanoTime();
  private int width = -1;
  private @Nullable ProgressBar bar;

  LoadProgress(Streams streams) {
    this.streams = streams;
  }

  void follow(Statement statement) throws SQLException {
    statement.unwrap(OxqlStatement.class).setProgressListener(this::advanced);
  }

  private synchronized void advanced(long done, long total) {
    if (width < 0 && System.nanoTime() - startNanos > QUIET_START.toNanos()) {
      width = streams.width(SystemStream.Error);
      bar = width == 0 ? null : newBar(total);
    }
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    }
  }

  private ProgressBar newBar(long total) {
    return new ProgressBarBuilder()
        .setTaskName("Loading")
        .setInitialMax(total)
        .setUnit(" MB", MEGABYTE)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setConsumer(new DelegatingProgressBarConsumer(this::draw, width - 1))
        .build();
  }

  private void draw(String line) {
    streams.err().print("\r" + line);
    streams.err().flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(width - 1) + "\r");
    }
  }
}
