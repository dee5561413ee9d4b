package org.oxql.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.sql.SQLException;
import java.util.regex.Pattern;
import org.oxql.storage.ingest.source.FileNames;

/** Reads scripts, and tells about their statements. */
public final class Scripts {
  private static final Pattern DEFINITION =
      Pattern.compile("(?i)(ALTER|(CREATE(\\s+OR\\s+REPLACE)?|DROP)\\s+VIEW)\\b");

  private Scripts() {}

  public static String read(String file) throws IOException {
    try (InputStream in = new FileInputStream(FileNames.plain(file))) {
      return read(in, file);
    } catch (FileNotFoundException e) {
      throw new IOException("Cannot read " + e.getMessage() + ".", e);
    }
  }

  /** Reads a script as UTF-8. Other bytes are an error, since a garbled query finds nothing. */
  public static String read(InputStream in, String name) throws IOException {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
      return CharMatcher.is((char) 0xFEFF).trimLeadingFrom(text);
    } catch (CharacterCodingException e) {
      throw new IOException("The text in " + name + " is not UTF-8.", e);
    }
  }

  /** Whether a statement, from its first word on, is one that a read-only connection keeps. */
  public static boolean isDefinition(String statement) {
    return DEFINITION.matcher(statement).lookingAt();
  }

  /** The failure with the place of its statement, which is counted from 0, before the message. */
  public static SQLException failureAt(int index, int count, SQLException failure) {
    return new SQLException(
        "In statement " + (index + 1) + " of " + count + ": " + failure.getMessage(),
        failure.getSQLState(),
        failure);
  }
}
