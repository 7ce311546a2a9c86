package dev.lockstep.analysis.internal.stats;

import dev.lockstep.analysis.model.Interval;

/** Two means, {@code a} and {@code b}, and how their errors relate. */
public sealed interface Contrast permits PairedContrast, WelchContrast {
  Estimate a();

  Estimate b();

  /** Returns the estimate of {@code a - factor * b}. */
  Estimate excessOver(double factor);

  /** Returns the covariance of the estimates of {@code a - factor * b} and of {@code b}. */
  double covarianceOfExcess(double factor);

  /** Returns the standard deviation of one difference. */
  double stdDevOfDifference();

  default Estimate difference() {
    return excessOver(1);
  }

  /** Returns {@code a / b}, or NaN unless both are above zero. */
  default double ratio() {
    return a().mean() > 0 && b().mean() > 0 ? a().mean() / b().mean() : Double.NaN;
  }

  /**
   * Returns Fieller's interval: the factors that the test of {@code a - factor * b} accepts.
   *
   * @param tested the factor whose test lends its degrees of freedom, so that the interval excludes
   *     it exactly when that test rejects; this matters only to Welch's test
   */
  default Interval ratioInterval(double alpha, double tested) {
    double ratio = ratio();
    if (Double.isNaN(ratio)) {
      return Interval.UNBOUNDED;
    }
    double t2 = Math.pow(StudentT.critical(alpha, excessOver(tested).degreesOfFreedom()), 2);
    double leading = Math.pow(b().mean(), 2) - t2 * Math.pow(b().standardError(), 2);
    if (!(leading > 0)) {
      return Interval.UNBOUNDED;
    }
    // Solved for the distance from the ratio: the textbook form cancels when the errors are small.
    double shift = t2 * covarianceOfExcess(ratio);
    double root =
        Math.sqrt(shift * shift + leading * t2 * Math.pow(excessOver(ratio).standardError(), 2));
    return new Interval(ratio - (shift + root) / leading, ratio - (shift - root) / leading);
  }
}
