package org.oxql.adapter.sql.parse;

import java.util.ArrayList;
import java.util.List;

/** Finds the statements of a script. */
public final class Script {
  private Script() {}

  /** Each statement from its first token to its last. */
  public static List<String> split(String script) {
    List<String> statements = new ArrayList<>();
    int start = -1;
    int end = 0;
    for (Token token : Lexer.tokens(script)) {
      if (token.kind() != Token.Kind.END && !token.is(";")) {
        start = start < 0 ? token.start() : start;
        end = token.end();
      } else if (start >= 0) {
        statements.add(script.substring(start, end));
        start = -1;
      }
    }
    return statements;
  }
}
