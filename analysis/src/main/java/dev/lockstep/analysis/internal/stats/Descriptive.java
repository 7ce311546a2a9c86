package dev.lockstep.analysis.internal.stats;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Figures that describe a sample. Each is NaN where the sample is too small for it. */
public final class Descriptive {
  private Descriptive() {}

  public static double mean(double[] values) {
    return StatUtils.mean(values);
  }

  /** Returns the variance with n - 1 in the denominator. */
  public static double variance(double[] values) {
    return values.length < 2 ? Double.NaN : Math.max(0, StatUtils.variance(values));
  }

  public static double stdDev(double[] values) {
    return Math.sqrt(variance(values));
  }

  public static double median(double[] values) {
    return percentileOfSorted(sorted(values), 50);
  }

  /** Returns a sorted copy. */
  public static double[] sorted(double[] values) {
    double[] copy = values.clone();
    Arrays.sort(copy);
    return copy;
  }

  /** Interpolates linearly between the two nearest ranks, as NumPy does by default. */
  public static double percentileOfSorted(double[] sorted, double percent) {
    return percentile(rank -> sorted[(int) rank], sorted.length, percent);
  }

  /** The same for {@code count} values that are looked up by their rank, from 0. */
  public static double percentile(LongToDoubleFunction valueAt, long count, double percent) {
    if (count == 0) {
      return Double.NaN;
    }
    double position = percent / 100 * (count - 1);
    long below = (long) position;
    double low = valueAt.applyAsDouble(below);
    double high = valueAt.applyAsDouble(Math.min(below + 1, count - 1));
    return low + (position - below) * (high - low);
  }
}
