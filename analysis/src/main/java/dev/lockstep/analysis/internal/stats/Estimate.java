package dev.lockstep.analysis.internal.stats;

import dev.lockstep.analysis.model.Interval;

/**
 * A mean and how well it is known, with the t-test of the hypothesis that it is zero.
 *
 * @param mean the estimate
 * @param standardError NaN if the data does not show it
 * @param degreesOfFreedom those of the standard error, or NaN
 * @param count the values behind it
 */
public record Estimate(double mean, double standardError, double degreesOfFreedom, long count) {
  /** Relative differences below this come from floating-point arithmetic, not from the data. */
  private static final double ROUNDING = 1e-12;

  /** Returns the estimate from independent values. */
  public static Estimate of(double[] values) {
    int n = values.length;
    double mean = Descriptive.mean(values);
    double error = Math.sqrt(Descriptive.variance(values) / n);
    return n < 2 ? untestable(mean) : new Estimate(mean, error, n - 1, n);
  }

  /** Returns a mean whose error is not known. */
  public static Estimate untestable(double mean) {
    return new Estimate(mean, Double.NaN, Double.NaN, 1);
  }

  /** Returns the same error around another mean. */
  public Estimate centredOn(double centre) {
    return new Estimate(centre, standardError, degreesOfFreedom, count);
  }

  /** Keeps the rounding of numbers of the given size from passing for a certain difference. */
  Estimate withoutRounding(double size) {
    double noise = ROUNDING * size;
    return standardError <= noise
        ? new Estimate(Math.abs(mean) <= noise ? 0 : mean, 0, degreesOfFreedom, count)
        : this;
  }

  public boolean testable() {
    return Double.isFinite(mean) && Double.isFinite(standardError);
  }

  /** Returns the variance of one value. */
  public double variance() {
    return standardError * standardError * count;
  }

  /** Without variance, t is 0 for a mean of zero and infinite for any other. */
  public double t() {
    return mean == 0 && standardError == 0 ? 0 : mean / standardError;
  }

  /** Returns the two-tailed p-value. */
  public double pValue() {
    return StudentT.twoTailedP(t(), degreesOfFreedom);
  }

  /** Returns twice the one-sided p-value of "the mean is above zero", at most 1. */
  public double pValueAbove() {
    return testable() && mean <= 0 ? 1 : pValue();
  }

  /** Returns the half-width of the interval at 1 - alpha. */
  public double margin(double alpha) {
    return StudentT.critical(alpha, degreesOfFreedom) * standardError;
  }

  public Interval interval(double alpha) {
    double margin = margin(alpha);
    return new Interval(mean - margin, mean + margin);
  }
}
