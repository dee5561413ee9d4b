package org.oxql.server;

import java.io.IOException;
import java.util.List;
import org.oxql.remote.MessageOutput;
import org.oxql.storage.Work;

/** The work of one statement of a client, and how many of its warnings the client has. */
final class Execution {
  private final Work work = new Work();
  private int warningsSent;

  private volatile long bytesDone;
  private volatile long bytesTotal;

  Execution() {
    work.setProgress(
        (done, total) -> {
          bytesDone = done;
          bytesTotal = total;
        });
  }

  Work work() {
    return work;
  }

  /** Writes the new warnings, and how far a load has come. */
  void report(MessageOutput out) throws IOException {
    List<String> all = work.warnings();
    out.texts(all.subList(warningsSent, all.size()));
    warningsSent = all.size();
    reportProgress(out);
  }

  /** May be called while the statement runs. */
  void reportProgress(MessageOutput out) throws IOException {
    out.writeLong(bytesDone);
    out.writeLong(bytesTotal);
  }
}
