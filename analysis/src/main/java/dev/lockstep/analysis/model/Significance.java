package dev.lockstep.analysis.model;

/**
 * The t-test of a difference.
 *
 * @param test its kind
 * @param tStatistic its t
 * @param degreesOfFreedom its degrees of freedom
 * @param pValue two-tailed, and valid under the suite's stopping rule; NaN if no test is possible
 *     or its verdict is withheld
 * @param adjustedPValue {@code pValue} after the correction for many comparisons
 * @param significant whether {@code adjustedPValue} is below alpha
 * @param singleProcess whether the test could not see how forks differ; such a test never fails a
 *     build
 */
public record Significance(
    Test test,
    double tStatistic,
    double degreesOfFreedom,
    double pValue,
    double adjustedPValue,
    boolean significant,
    boolean singleProcess) {
  /** The kind of t-test. */
  public enum Test {
    /** Over the differences within rounds. */
    PAIRED_T,
    /** Over two independent sets of forks. */
    WELCH
  }
}
