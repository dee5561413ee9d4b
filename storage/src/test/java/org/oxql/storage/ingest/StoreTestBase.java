package org.oxql.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** A database and a folder for each test, which ends with a check of all that was stored. */
abstract class StoreTestBase {
  @TempDir Path folder;
  final Store store = new Store();

  Path file(String name, String text) throws IOException {
    return Store.write(folder.resolve(name), text);
  }

  Path file(String name, byte[] bytes) throws IOException {
    return Store.write(folder.resolve(name), bytes);
  }

  static void assertRefused(ThrowingCallable action, ErrorCode code, String... words) {
    assertThatThrownBy(action)
        .isInstanceOfSatisfying(
            OxqlException.class,
            failure -> assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code))
        .hasMessageContainingAll(words);
  }

  @AfterEach
  void storedNodesAgreeWithTheOriginals() {
    try (store) {
      assertThat(store.problems()).isEmpty();
    }
  }
}
