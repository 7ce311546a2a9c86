package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.Mode;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of one measured iteration, among which the benchmark may have printed its own. */
final class LoggedIteration {
  private static final int MAX_TAIL = 300;
  private static final Pattern VALUE =
      Pattern.compile(
          ("(?<![\\d.,])(?<score>(?!-)" + Decimal.SCORE + ")")
              + ("(?:\\s++" + Decimal.PLUS_MINUS + "?\\(99[.,]9%\\)\\s*+" + Decimal.NUMBER + ")?")
              + "\\s++(?<unit>\\S++)$");

  /** Sample mode in early releases. */
  private static final Pattern MEAN =
      Pattern.compile("n = \\d++, mean = (?<score>\\d++) (?<unit>[^\\s,]++)");

  private final Mode mode;
  private final Map<String, Decimal> metrics = new HashMap<>();
  private Decimal score = Decimal.NONE;
  private String unit = "";
  private boolean settled;

  LoggedIteration(Mode mode) {
    this.mode = mode;
  }

  /** A line that holds nothing but a score wins over one that merely ends in a score. */
  void accept(String line) {
    String text = line.substring(Math.max(0, line.length() - MAX_TAIL)).strip();
    Matcher value = MEAN.matcher(text);
    if (!value.find() && !value.usePattern(VALUE).find(0)) {
      return;
    }
    String before = text.substring(0, value.start()).strip();
    Decimal number = Decimal.parse(value.group("score")).orElse(Decimal.NONE);
    if (!unit.isEmpty() && before.endsWith(":")) {
      String label = before.substring(before.lastIndexOf(' ') + 1, before.length() - 1);
      metrics.put(label, number);
    } else if (!settled && ScoreUnit.parse(value.group("unit"), mode).isPresent()) {
      score = number;
      unit = value.group("unit");
      settled = before.isEmpty();
    }
  }

  /** Returns the benchmark's score for the empty label, else a metric's. */
  Decimal value(String label) {
    return label.isEmpty() ? score : metrics.getOrDefault(label, Decimal.NONE);
  }

  /** Returns the unit of the score, or empty if none was found. */
  String unit() {
    return unit;
  }
}
