package dev.lockstep.analysis.model;

/**
 * A secondary metric of one function against the same metric of another, by the test of their
 * times.
 *
 * @param unit JMH's unit
 * @param meanDifference the mean of {@code a - b}
 * @param confidenceInterval its interval at 1 - alpha
 * @param ratio {@code a / b}; NaN if either is not above zero
 * @param ratioInterval Fieller's interval at 1 - alpha
 * @param tStatistic the test's t
 * @param degreesOfFreedom the test's degrees of freedom
 * @param pValue two-tailed, and valid under the suite's stopping rule
 * @param adjustedPValue {@code pValue} after the correction over the comparisons of this metric
 * @param significant whether {@code adjustedPValue} is below alpha
 * @param verdict the verdict on {@code a}
 */
public record MetricComparison(
    String unit,
    double meanDifference,
    Interval confidenceInterval,
    double ratio,
    Interval ratioInterval,
    double tStatistic,
    double degreesOfFreedom,
    double pValue,
    double adjustedPValue,
    boolean significant,
    Change verdict) {

  /**
   * How the metric of {@code a} stands to that of {@code b}. Which way is better depends on the
   * metric.
   */
  public enum Change {
    /** It is lower. */
    LOWER,
    /** It is higher. */
    HIGHER,
    /** Any difference lies within the threshold. */
    EQUIVALENT,
    /** The data does not decide. */
    INCONCLUSIVE
  }
}
