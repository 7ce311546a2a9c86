package dev.lockstep.reporters.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Measures and wraps text by the columns that a terminal gives it. */
final class Columns {
  /** Keeps the two ends of an interval on one line. */
  private static final Pattern SPACE = Pattern.compile("(?<![\\d%],) | (?![-+]?\\d|∞|inf])");

  private Columns() {}

  static int width(String text) {
    return text.codePoints().map(Columns::width).sum();
  }

  /** Breaks at spaces, and within a word only if it is longer than a line. */
  static List<String> wrap(String text, int columns) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    int used = 0;
    for (String word : SPACE.split(text, -1)) {
      if (used > 0) {
        line.append(' ');
        used++;
      }
      boolean fresh = used > 0 && used + width(word) > columns;
      for (int c : word.codePoints().toArray()) {
        if (fresh || used + width(c) > columns) {
          lines.add(line.toString().stripTrailing());
          line.setLength(0);
          used = 0;
          fresh = false;
        }
        line.appendCodePoint(c);
        used += width(c);
      }
    }
    lines.add(line.toString());
    return lines;
  }

  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean eastAsian =
        (c >= 0x2E80 && c <= 0xD7A3)
            || (c >= 0xF900 && c <= 0xFAFF)
            || (c >= 0xFF01 && c <= 0xFF60);
    return eastAsian || c >= 0x1F300 ? 2 : 1;
  }
}
