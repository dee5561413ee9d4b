package org.oxql.benchmarks;

import java.util.List;
import java.util.Map;

/** Draws speed-ups as bars on a logarithmic scale, in SVG. */
final class Chart {
  private static final int ROW = 24;
  private static final int LEFT = 240;
  private static final int TOP = 34;
  private static final int DECADE = 120;

  private Chart() {}

  static String of(Map<String, Double> speedUps) {
    int bottom = TOP + ROW * speedUps.size();
    StringBuilder svg = new StringBuilder();
    svg.append(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="760" height="%d" font-family="sans-serif" font-size="13">
        <rect width="100%%" height="100%%" fill="white"/>
        <text x="%d" y="20" font-weight="bold">Times faster than BaseX (logarithmic)</text>
        """
            .formatted(bottom + 26, LEFT));
    for (String tick : List.of("0.1", "1", "10", "100", "1000")) {
      int x = x(Double.parseDouble(tick));
      svg.append("<path d=\"M%d %dV%d\" stroke=\"#ccc\"/>\n".formatted(x, TOP, bottom));
      svg.append(label(x, bottom + 17, "middle", tick));
    }
    int y = TOP;
    for (Map.Entry<String, Double> query : speedUps.entrySet()) {
      svg.append(bar(query.getKey(), query.getValue(), y));
      y += ROW;
    }
    return svg.append("</svg>\n").toString();
  }

  private static String bar(String name, double speedUp, int y) {
    int from = Math.min(x(1), x(speedUp));
    int to = Math.max(x(1), x(speedUp));
    return label(LEFT - 8, y + 16, "end", name)
        + "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"16\" fill=\"%s\"/>\n"
            .formatted(from, y + 4, to - from, speedUp >= 1 ? "#2a6f97" : "#c44536")
        + label(to + 6, y + 16, "start", Table.format(speedUp));
  }

  private static int x(double speedUp) {
    return LEFT + (int) Math.round(DECADE * Math.max(0, Math.log10(speedUp) + 1));
  }

  private static String label(int x, int y, String anchor, String text) {
    return "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n".formatted(x, y, anchor, text);
  }
}
