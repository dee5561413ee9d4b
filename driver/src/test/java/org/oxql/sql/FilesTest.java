package org.oxql.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.adapter.PathPolicy;
import org.oxql.adapter.Result;
import org.oxql.adapter.Session;
import org.oxql.adapter.Settings;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.catalog.Databases;
import org.oxql.testing.TestDatabase;

/** Statements that name files, and the bytes that come back out. */
class FilesTest {
  @TempDir Path folder;

  @Test
  void originalsAndExportsKeepEveryByte() throws IOException, SQLException {
    byte[] bytes =
        "<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<a>é</a>\r\n"
            .getBytes(StandardCharsets.ISO_8859_1);
    Path file = Files.write(folder.resolve("a.xml"), bytes);
    try (TestDatabase database = TestDatabase.open();
        Statement statement = database.connection().createStatement()) {
      assertThat(database.update("LOAD ? INTO c WITH (prefix = ?)", file.toString(), "in/"))
          .isOne();
      try (ResultSet result =
          statement.executeQuery("SELECT name, XML_ORIGINAL(this) FROM c_Document ORDER BY name")) {
        assertThat(result.next()).isTrue();
        assertThat(result.getMetaData().getColumnTypeName(2)).isEqualTo("BLOB");
        assertThat(result.getBinaryStream(2)).hasBinaryContent(bytes);
      }
      assertThat(database.row("SELECT XML_ORIGINAL(this) = ? FROM c_Document", (Object) bytes))
          .isEqualTo("true");
      assertThat(database.update("EXPORT c TO ?", folder.resolve("out").toString())).isOne();
      assertThat(folder.resolve("out/in/a.xml")).hasBinaryContent(bytes);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LOAD 'OUT/a.xml'",
        "LOAD 'IN/../out/*.xml'",
        "LOAD 'IN/*/../../out/a.xml'",
        "LOAD 'IN/a.xml' WITH (dtd_path = 'OUT')",
        "LOAD 'IN/a.xml' WITH (CATALOG = 'OUT/a.xml')",
        "CREATE COLLECTION d WITH (schema = 'OUT/a.dtd')",
        "EXPORT a TO 'OUT'",
        "BACKUP TO 'OUT/copy'"
      })
  void aPolicyConfinesEveryPath(String statement) throws IOException {
    Path inside = Files.createDirectory(folder.resolve("in"));
    Files.writeString(inside.resolve("a.xml"), "<a/>");
    PathPolicy policy =
        (path, writing) -> {
          if (!path.normalize().startsWith(inside)) {
            throw new OxqlException(ErrorCode.NOT_ALLOWED, "Outside.");
          }
        };
    Settings settings = new Settings("", false, true, Duration.ZERO, policy);
    try (Session session = Session.open(Databases.temporary(null), settings)) {
      assertThat(run(session, "LOAD '" + inside + "/*.xml'")).isEqualTo(Result.Update.of(1));
      String outside =
          statement.replace("'IN", "'" + inside).replace("'OUT", "'" + folder.resolve("out"));
      assertThatThrownBy(() -> run(session, outside)).hasMessage("Outside.");
    }
  }

  private static Result run(Session session, String statement) {
    return session.prepare(statement).execute(List.of(), new Work());
  }
}
