package org.oxql.server;

import java.io.IOException;
import java.util.List;
import org.oxql.remote.MessageOutput;
import org.oxql.storage.Work;

/** The work of one statement of a client, and how many of its warnings the client has. */
final class Execution {
  private final Work work = new Work();
  private int warningsSent;

  private long bytesDone;
  private long bytesTotal;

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
    out.writeLong(bytesDone);
    out.writeLong(bytesTotal);
  }
}
