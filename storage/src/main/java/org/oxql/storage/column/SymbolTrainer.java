package org.oxql.storage.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.oxql.storage.column.SymbolTable.Symbol;

/**
 * Finds the symbols that suit some texts. Each round packs them with the symbols of the round
 * before, and keeps those symbols, and pairs of them, that covered the most bytes.
 */
final class SymbolTrainer {
  private static final int ROUNDS = 5;

  /** A token is a code, or this plus a byte that has none. */
  private static final int FIRST_ESCAPED = 1 << Byte.SIZE;

  private static final int TOKENS = 2 * FIRST_ESCAPED;

  /** A byte without a symbol takes two, and the sample shows too few of the rare ones. */
  private static final int SINGLE_BYTE_WEIGHT = 4;

  private final SymbolTable table;
  private final int[] tokenCounts = new int[TOKENS];
  private final int[] pairs;
  private int pairCount;

  private SymbolTrainer(SymbolTable table, int bytes) {
    this.table = table;
    this.pairs = new int[bytes];
  }

  /**
   * Leaves {@code encoder} on no table in particular.
   *
   * @param texts one after the other, as {@link SymbolEncoder#pack} needs them
   * @param ends where each ends
   */
  static SymbolTable train(byte[] texts, int[] ends, SymbolEncoder encoder) {
    SymbolTable table = new SymbolTable(List.of());
    for (int round = 1; round <= ROUNDS; round++) {
      SymbolTrainer trainer = new SymbolTrainer(table, ends[ends.length - 1]);
      encoder.use(table);
      for (int i = 0; i < ends.length; i++) {
        trainer.count(texts, i == 0 ? 0 : ends[i - 1], ends[i], encoder);
      }
      table = best(trainer.gains(round < ROUNDS));
    }
    return table;
  }

  private void count(byte[] texts, int start, int end, SymbolEncoder encoder) {
    int previous = -1;
    for (int at = start; at < end; ) {
      int match = encoder.longestAt(texts, at, end);
      int code = SymbolEncoder.code(match);
      int firstByte = FIRST_ESCAPED + (texts[at] & 0xFF);
      int token = code == SymbolTable.ESCAPE ? firstByte : code;
      int length = SymbolEncoder.length(match);
      tokenCounts[token]++;
      if (length > 1) {
        tokenCounts[firstByte]++;
      }
      if (previous >= 0) {
        pairs[pairCount++] = previous * TOKENS + token;
      }
      previous = token;
      at += length;
    }
  }

  private Map<Symbol, Integer> gains(boolean withPairs) {
    Map<Symbol, Integer> gains = new LinkedHashMap<>();
    for (int token = 0; token < TOKENS; token++) {
      if (tokenCounts[token] > 0) {
        credit(gains, symbol(token), tokenCounts[token]);
      }
    }
    if (withPairs) {
      creditPairs(gains);
    }
    return gains;
  }

  private void creditPairs(Map<Symbol, Integer> gains) {
    Arrays.sort(pairs, 0, pairCount);
    int first = 0;
    for (int next = 1; next <= pairCount; next++) {
      if (next == pairCount || pairs[next] != pairs[first]) {
        // What occurs only once says nothing about other texts.
        if (next - first > 1) {
          Symbol joined = symbol(pairs[first] / TOKENS).followedBy(symbol(pairs[first] % TOKENS));
          credit(gains, joined, next - first);
        }
        first = next;
      }
    }
  }

  private static void credit(Map<Symbol, Integer> gains, Symbol symbol, int count) {
    int weight = symbol.length() == 1 ? SINGLE_BYTE_WEIGHT : symbol.length();
    gains.merge(symbol, count * weight, Integer::sum);
  }

  private Symbol symbol(int token) {
    return token >= FIRST_ESCAPED ? new Symbol(token - FIRST_ESCAPED, 1) : table.symbol(token);
  }

  private static SymbolTable best(Map<Symbol, Integer> gains) {
    List<Map.Entry<Symbol, Integer>> ranked = new ArrayList<>(gains.entrySet());
    ranked.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    List<Symbol> chosen = new ArrayList<>();
    Set<Integer> takenSlots = new HashSet<>();
    for (int i = 0; i < ranked.size() && chosen.size() < SymbolTable.MOST_SYMBOLS; i++) {
      Symbol symbol = ranked.get(i).getKey();
      if (symbol.length() == 1 || takenSlots.add(SymbolEncoder.slot(symbol))) {
        chosen.add(symbol);
      }
    }
    return new SymbolTable(chosen);
  }
}
