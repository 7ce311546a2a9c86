package dev.lockstep.analysis.internal.stats;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/** Student's t distribution. */
public final class StudentT {
  private static final double ACCURACY = 1e-12;
  private static final int CACHE_LIMIT = 4096;

  private record Level(double alpha, double degreesOfFreedom) {}

  /** A quantile takes a root search, and a report asks for the same few again and again. */
  private static final Map<Level, Double> CRITICAL_VALUES = new ConcurrentHashMap<>();

  private StudentT() {}

  /** Returns P(|T| >= |t|), or NaN without a t or degrees of freedom. */
  public static double twoTailedP(double t, double degreesOfFreedom) {
    if (Double.isNaN(t) || !(degreesOfFreedom > 0)) {
      return Double.NaN;
    }
    // The lower tail keeps its digits where 1 - cdf would round to 0.
    return Double.isInfinite(t)
        ? 0
        : 2 * distribution(degreesOfFreedom).cumulativeProbability(-Math.abs(t));
  }

  /** Returns the t whose two-tailed p-value is alpha, or NaN without degrees of freedom. */
  public static double critical(double alpha, double degreesOfFreedom) {
    if (!(degreesOfFreedom > 0)) {
      return Double.NaN;
    }
    if (CRITICAL_VALUES.size() > CACHE_LIMIT) {
      CRITICAL_VALUES.clear();
    }
    return CRITICAL_VALUES.computeIfAbsent(
        new Level(alpha, degreesOfFreedom),
        unused -> -distribution(degreesOfFreedom).inverseCumulativeProbability(alpha / 2));
  }

  private static TDistribution distribution(double degreesOfFreedom) {
    // Nothing is drawn, and seeding the default generator costs more than the p-value.
    return new TDistribution(null, degreesOfFreedom, ACCURACY);
  }
}
