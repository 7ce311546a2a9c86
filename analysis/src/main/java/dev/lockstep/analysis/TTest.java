package dev.lockstep.analysis;

import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.PairedContrast;
import dev.lockstep.analysis.internal.stats.StudentT;
import dev.lockstep.analysis.internal.stats.WelchContrast;
import dev.lockstep.analysis.model.Interval;

/**
 * A two-tailed t-test of the hypothesis that two samples have the same mean.
 *
 * <p>Each value must be independent of the others of its sample. Iterations of one JVM are not, so
 * give one value for each fork.
 *
 * <p>Without variance, a difference has an infinite t and p = 0, and no difference has t = 0 and p
 * = 1. With fewer than two values in a sample no test is possible, and t, the degrees of freedom
 * and p are NaN. A value that is not finite is refused with an {@link IllegalArgumentException}.
 *
 * @param meanA the mean of {@code a}
 * @param meanB the mean of {@code b}
 * @param varianceA the variance of {@code a}, with n - 1 in the denominator
 * @param varianceB the same of {@code b}
 * @param meanDifference the mean of {@code a} minus that of {@code b}
 * @param standardError of {@code meanDifference}
 * @param tStatistic {@code meanDifference / standardError}
 * @param degreesOfFreedom those of t
 * @param pValue how often equal means give a t this far from 0
 */
public record TTest(
    double meanA,
    double meanB,
    double varianceA,
    double varianceB,
    double meanDifference,
    double standardError,
    double tStatistic,
    double degreesOfFreedom,
    double pValue) {
  /**
   * Tests values that were measured in pairs. With {@code d[i] = a[i] - b[i]}, {@code t = mean(d) /
   * (sd(d) / sqrt(n))}, on n - 1 degrees of freedom.
   *
   * @throws IllegalArgumentException if the lengths differ
   */
  public static TTest paired(double[] a, double[] b) {
    Statistics.require(
        a.length == b.length,
        "paired samples must have one length, but have %s and %s values"
            .formatted(a.length, b.length));
    return of(PairedContrast.of(Statistics.finite(a), Statistics.finite(b)));
  }

  /**
   * Tests independent samples, whose sizes and variances may differ. With {@code u = varianceA /
   * nA} and {@code v = varianceB / nB}, {@code t = (meanA - meanB) / sqrt(u + v)}, on {@code (u +
   * v)^2 / (u^2 / (nA - 1) + v^2 / (nB - 1))} degrees of freedom, or on {@code nA + nB - 2} without
   * variance.
   */
  public static TTest welch(double[] a, double[] b) {
    return of(
        new WelchContrast(Estimate.of(Statistics.finite(a)), Estimate.of(Statistics.finite(b))));
  }

  private static TTest of(Contrast contrast) {
    Estimate difference = contrast.difference();
    return new TTest(
        contrast.a().mean(),
        contrast.b().mean(),
        contrast.a().variance(),
        contrast.b().variance(),
        difference.mean(),
        difference.standardError(),
        difference.t(),
        difference.degreesOfFreedom(),
        difference.pValue());
  }

  /**
   * Returns the interval of {@code meanDifference} at 1 - alpha, which excludes 0 exactly when p is
   * below alpha. It is unbounded if no test is possible.
   *
   * @param alpha between 0 and 1
   */
  public Interval confidenceInterval(double alpha) {
    checkAlpha(alpha);
    double margin = StudentT.critical(alpha, degreesOfFreedom) * standardError;
    return new Interval(meanDifference - margin, meanDifference + margin);
  }

  static void checkAlpha(double alpha) {
    Statistics.require(alpha > 0 && alpha < 1, "alpha must lie between 0 and 1, but is " + alpha);
  }
}
