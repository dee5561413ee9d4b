package org.oxql.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;
import org.oxql.testing.TestServer;

/** A client reaches the files under one folder, and no others. */
class AllowedFilesTest extends ServerTestCase {
  private Path inside;
  private Path outside;
  private TestDatabase db;

  @BeforeEach
  void start(@TempDir Path home) throws Exception {
    inside = Files.createDirectory(home.resolve("in"));
    outside = Files.createDirectory(home.resolve("in-private"));
    write(outside, "private.xml", "<c>private</c>");
    write(outside, "c.dtd", "<!ELEMENT c ANY><!ENTITY e 'private'>");
    write(outside, "sub/deep.xml", "<c>private</c>");
    write(inside, "plain/a.xml", "<c>open</c>");
    db = connect(closeLater(TestServer.start(url, inside))).put("c", "first", "<c/>");
  }

  private static Path write(Path folder, String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private void link(String name, Path target) throws IOException {
    Files.createDirectories(inside.resolve(name).getParent());
    Files.createSymbolicLink(inside.resolve(name), target);
  }

  private String fill(String sql) {
    return sql.replace("$IN", inside.toString()).replace("$OUT", outside.toString());
  }

  private void refused(String... statements) {
    for (String sql : statements) {
      assertThat(db.failure(fill(sql)).getSQLState()).as(sql).isEqualTo("42501");
    }
    assertThat(db.rows("SELECT name FROM c_Document")).containsExactly("first");
    assertThat(outside.toFile().list()).containsExactlyInAnyOrder("private.xml", "c.dtd", "sub");
  }

  @Test
  void withoutAFolderNoFileIsAllowed() throws SQLException {
    db = connect(serve());
    refused(
        "LOAD '$IN/plain'",
        "EXPORT c TO '$IN/out'",
        "BACKUP TO '$IN/out'",
        "CREATE COLLECTION d WITH (schema = '$OUT/c.dtd')");
  }

  @Test
  void theFolderItselfIsUsable() throws IOException {
    link("linked/b.xml", inside.resolve("plain/a.xml"));
    assertThat(db.update(fill("LOAD '$IN/plain/../pl*/*.xml'"))).isEqualTo(1);
    assertThat(db.update(fill("LOAD '$IN/linked'"))).isEqualTo(1);
    db.update(fill("EXPORT c TO '$IN/new/out'"));
    db.update(fill("BACKUP TO '$IN/copy'"));
    assertThat(inside.resolve("new/out/b.xml")).hasContent("<c>open</c>");
    assertThat(inside.resolve("copy")).isNotEmptyDirectory();
  }

  @Test
  void pathsAndGlobsCannotClimbOut() {
    refused(
        "LOAD '$OUT'",
        "LOAD '$OUT/missing.xml'",
        "LOAD '$IN/../in-private'",
        "LOAD '$IN*/*.xml'",
        "LOAD '$IN/*/../../in-private/*.xml'",
        "EXPORT c TO '$IN/missing/../../in-private'",
        "BACKUP TO '$IN/../in-private/copy'",
        "LOAD '$IN/plain' WITH (dtd_path = '$OUT')",
        "LOAD '$IN/plain' WITH (catalog = '$OUT/private.xml')",
        "CREATE COLLECTION d WITH (schema = '$OUT/c.dtd')");
  }

  @Test
  void linksCannotLeadOut() throws IOException {
    link("one/file.xml", outside.resolve("private.xml"));
    link("two/folder", outside.resolve("sub"));
    link("odd[1]/folder", outside.resolve("sub"));
    link("broken", outside.resolve("new"));
    refused(
        "LOAD '$IN/one/file.xml'",
        "LOAD '$IN/one'",
        "LOAD '$IN/one/*.xml' WITH (on_error = 'skip')",
        "LOAD '$IN/two'",
        "LOAD '$IN/tw*/folder/*.xml'",
        "LOAD '$IN/two/folder/../private.xml'",
        "LOAD '$IN/odd[1]/folder'",
        "LOAD '$IN/odd[1]/folder/deep.xml'",
        "EXPORT c TO '$IN/two/folder/..'",
        "EXPORT c TO '$IN/broken'",
        "BACKUP TO '$IN/broken'",
        "LOAD '$IN/plain' WITH (dtd_path = '$IN/two/folder')",
        "CREATE COLLECTION d WITH (schema = '$IN/two/folder/../c.dtd')");
  }

  @Test
  void catalogsAndSchemasCannotPointOut() throws IOException {
    write(inside, "docs/d.xml", "<!DOCTYPE c SYSTEM 'x.dtd'><c>&e;</c>");
    write(
        inside,
        "system.xml",
        "<catalog><system systemId='x.dtd' uri='../in-private/c.dtd'/></catalog>");
    write(
        inside,
        "next.xml",
        "<catalog><nextCatalog catalog='../in-private/private.xml'/></catalog>");
    refused(
        "LOAD '$IN/docs' WITH (catalog = '$IN/system.xml')",
        "LOAD '$IN/docs' WITH (catalog = '$IN/next.xml')");

    write(inside, "outer.dtd", "<!ENTITY % p SYSTEM '../in-private/c.dtd'>%p;");
    assertThat(db.failure(fill("CREATE COLLECTION d WITH (schema = '$IN/outer.dtd')")).getMessage())
        .contains("outside");
  }
}
