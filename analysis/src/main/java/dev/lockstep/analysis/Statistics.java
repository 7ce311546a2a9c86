package dev.lockstep.analysis;

import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.internal.stats.StudentT;
import java.util.Arrays;

/**
 * Statistics of plain arrays, which are never changed.
 *
 * <p>A figure that needs more values than there are is NaN. A value that is NaN or infinite is
 * refused with an {@link IllegalArgumentException}.
 */
public final class Statistics {
  private Statistics() {}

  /** Returns the arithmetic mean; NaN for no values. */
  public static double mean(double[] values) {
    return Descriptive.mean(finite(values));
  }

  /** Returns the middle value, or the mean of the two middle ones; NaN for no values. */
  public static double median(double[] values) {
    return percentile(values, 50);
  }

  /** Returns {@code sqrt(sum((x - mean)^2) / (n - 1))}; NaN for fewer than two values. */
  public static double standardDeviation(double[] values) {
    return Descriptive.stdDev(finite(values));
  }

  /**
   * Returns the value at rank {@code percent / 100 * (n - 1)}, counted from 0 and interpolated
   * linearly, as NumPy and R do by default; NaN for no values.
   *
   * @param percent from 0, the minimum, to 100, the maximum
   */
  public static double percentile(double[] values, double percent) {
    require(percent >= 0 && percent <= 100, "percent must be from 0 to 100, but is " + percent);
    return Descriptive.percentileOfSorted(Descriptive.sorted(finite(values)), percent);
  }

  /**
   * Returns the mean without the {@code floor(fraction * n)} lowest values and as many highest; NaN
   * for no values. Lockstep's own figures are not trimmed, because pauses are a real cost.
   *
   * @param fraction what to cut from each end, from 0 to below 0.5
   */
  public static double trimmedMean(double[] values, double fraction) {
    require(
        fraction >= 0 && fraction < 0.5,
        "the fraction must be from 0 to below 0.5, but is " + fraction);
    int cut = (int) (fraction * values.length);
    return Descriptive.mean(
        Arrays.copyOfRange(Descriptive.sorted(finite(values)), cut, values.length - cut));
  }

  /**
   * Returns {@code P(|T| >= |t|)} under Student's t distribution: 1 for a t of 0, 0 for an infinite
   * one and NaN for NaN.
   *
   * @param degreesOfFreedom finite and above 0; it need not be whole
   */
  public static double twoTailedPValue(double t, double degreesOfFreedom) {
    require(
        degreesOfFreedom > 0 && Double.isFinite(degreesOfFreedom),
        "the degrees of freedom must be finite and above 0, but are " + degreesOfFreedom);
    return StudentT.twoTailedP(t, degreesOfFreedom);
  }

  static double[] finite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(
            "values must be finite, but index " + i + " holds " + values[i]);
      }
    }
    return values;
  }

  static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
