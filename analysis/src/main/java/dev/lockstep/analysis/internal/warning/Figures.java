package dev.lockstep.analysis.internal.warning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers for the text of a warning, the same in every locale. */
final class Figures {
  private static final MathContext DIGITS = new MathContext(3);
  private static final List<String> UNITS = List.of("ns", "us", "ms", "s");

  private Figures() {}

  static String time(double nanos) {
    double value = nanos;
    int unit = 0;
    while (Math.abs(value) >= 1000 && unit < UNITS.size() - 1) {
      value /= 1000;
      unit++;
    }
    return new BigDecimal(value, DIGITS).toPlainString() + " " + UNITS.get(unit) + "/op";
  }

  static String percent(double fraction) {
    return Math.round(100 * fraction) + "%";
  }
}
