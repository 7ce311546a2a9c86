package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Writes numbers the same in every locale, with only the digits that the data supports. */
public final class Numbers {
  /** Stands for a figure that does not exist. */
  public static final String NONE = "n/a";

  private static final int USUAL_DIGITS = 3;
  private static final int MOST_DIGITS = 6;

  private Numbers() {}

  /** Returns a value with three significant digits, for a figure that has no interval. */
  public static String of(double value) {
    return fixed(value, decimals(value, Double.NaN));
  }

  /** Returns a value that was set, not measured, without trailing zeros: {@code 2.5}. */
  public static String exact(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString()
        : NONE;
  }

  /** Returns a fraction that was set as a percentage: 0.025 is {@code 2.5%}. */
  public static String percent(double fraction) {
    return exact(100 * fraction) + "%";
  }

  /** Rounds to a number of decimals, which is negative for tens, hundreds and so on. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    if (decimals > 15 || Math.abs(value) >= 1e15) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** Like {@link #fixed}, with a plus before a value that rounds to more than zero. */
  public static String signed(double value, int decimals) {
    String text = fixed(value, decimals);
    return value > 0 && !text.matches("[0.]+|" + NONE) ? "+" + text : text;
  }

  /**
   * Returns the decimals that leave the margin one digit, or two if it starts with 1 or 2. A value
   * above its margin keeps at least two digits.
   */
  public static int decimals(double value, double margin) {
    if (!(margin > 0) || Double.isInfinite(margin)) {
      return value == 0 || !Double.isFinite(value)
          ? 0
          : Math.max(0, USUAL_DIGITS - 1 - exponent(value));
    }
    int supported = -exponent(margin / 3);
    if (!(Math.abs(value) > margin)) {
      return Math.abs(value) > margin / 10 && supported < 0 ? supported + 1 : supported;
    }
    return Math.max(1 - exponent(value), Math.min(supported, MOST_DIGITS - 1 - exponent(value)));
  }

  /** Returns the decimals that the nearer end of the interval supports. */
  public static int decimals(double value, Interval interval) {
    return decimals(value, Math.min(value - interval.low(), interval.high() - value));
  }

  /** Returns {@code 12.3 ± 0.4}, or {@code 12 [9, 19]} where the interval is lopsided. */
  public static String withMargin(double value, Interval interval) {
    if (!interval.bounded()) {
      return of(value);
    }
    double below = value - interval.low();
    double above = interval.high() - value;
    double margin = Math.max(below, above);
    if (margin <= 1e-9 * Math.abs(value)) {
      return fixed(value, decimals(value, Double.NaN)) + " ± 0";
    }
    int decimals = decimals(value, interval);
    return margin > 1.25 * Math.min(below, above)
        ? fixed(value, decimals) + " " + interval(interval, end -> fixed(end, decimals))
        : fixed(value, decimals) + " ± " + fixed(margin, decimals);
  }

  /** Returns {@code [low, high]}, or nothing if the interval is unbounded. */
  public static String interval(Interval interval, DoubleFunction<String> format) {
    return interval.bounded()
        ? "[" + format.apply(interval.low()) + ", " + format.apply(interval.high()) + "]"
        : "";
  }

  /** Returns a p-value with two significant digits, or {@code <0.0001}. */
  public static String pValue(double p) {
    if (Double.isNaN(p)) {
      return NONE;
    }
    // Rounding down keeps 0.0499 from reading as 0.050 beside a star.
    return p < 1e-4
        ? "<0.0001"
        : BigDecimal.valueOf(p).round(new MathContext(2, RoundingMode.DOWN)).toPlainString();
  }

  /** Returns {@code 1 round} or {@code 2 rounds}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static int exponent(double value) {
    return (int) Math.floor(Math.log10(Math.abs(value)) + 1e-9);
  }
}
