package dev.lockstep.reporters.internal.chart.draw;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The range of an axis. {@code min} is below {@code max}, and above zero on a logarithmic one. */
public record Scale(double min, double max, boolean logarithmic) {

  private static final double PADDING = 0.04;

  /** Returns a scale with a little room around the range, though none across zero. */
  public static Scale around(double low, double high, boolean logarithmic) {
    if (logarithmic) {
      double room = high > low * (1 + 1e-6) ? Math.pow(high / low, PADDING) : 1.1;
      return new Scale(low / room, high * room, true);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (size == 0) {
      return new Scale(0, 1, false);
    }
    double room = high - low > size * 1e-6 ? (high - low) * PADDING : size * 0.1;
    return new Scale(low >= 0 ? Math.max(0, low - room) : low - room, high + room, false);
  }

  /** Returns whether the value lies on the scale. */
  public boolean contains(double value) {
    return value >= min && value <= max;
  }

  /** Returns a value's place from 0 to 1. One that is off the scale is put at the nearer end. */
  public double fraction(double value) {
    double held = Math.max(min, Math.min(max, value));
    return logarithmic ? Math.log(held / min) / Math.log(max / min) : (held - min) / (max - min);
  }

  /** Returns round values on the scale, at most about {@code count} of them. */
  public List<Double> ticks(int count) {
    return logarithmic && max / min > 5 ? decades(count) : steps(count);
  }

  private List<Double> steps(int count) {
    double rough = (max - min) / count;
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    int digit = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    double step = decimal(digit, exponent);
    List<Double> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(min / step); i * step <= max; i++) {
      ticks.add(decimal(i * digit, exponent));
    }
    return ticks;
  }

  private List<Double> decades(int count) {
    double span = Math.log10(max / min);
    int[] digits = span * 3 <= count ? new int[] {1, 2, 5} : new int[] {1};
    int stride = (int) Math.ceil(span / count);
    List<Double> ticks = new ArrayList<>();
    for (int exponent = (int) Math.floor(Math.log10(min));
        exponent <= Math.log10(max);
        exponent++) {
      for (int digit : digits) {
        if (exponent % stride == 0 && contains(decimal(digit, exponent))) {
          ticks.add(decimal(digit, exponent));
        }
      }
    }
    return ticks;
  }

  private static double decimal(long digits, int exponent) {
    return BigDecimal.valueOf(digits, -exponent).doubleValue();
  }
}
