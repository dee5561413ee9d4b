package org.oxql.storage.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyFilesTest {
  private static final byte[] KEY = {1};

  @TempDir Path folder;

  @Test
  void damageIsFoundWithoutReadingTheKey() throws IOException {
    byte[] value = new byte[20_000];
    new Random(1).nextBytes(value);
    try (KeyValueStore store = KeyValueStore.open(folder, KeyValueStore.Mode.CREATE)) {
      Changes changes = new Changes();
      changes.put(KEY, value);
      store.write(changes, true);
      store.shortenLog();
      assertThat(store.get(KEY)).isEqualTo(value);
      store.verifyFiles();

      try (Stream<Path> files = Files.list(KeyValueStore.dataFolder(folder))) {
        Path table = files.filter(file -> file.toString().endsWith(".sst")).findAny().orElseThrow();
        try (RandomAccessFile file = new RandomAccessFile(table.toFile(), "rw")) {
          file.seek(10_000);
          file.writeLong(0);
        }
      }
      assertThatThrownBy(store::verifyFiles).hasMessageContaining("damaged");
    }
  }
}
