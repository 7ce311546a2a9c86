package dev.lockstep.analysis.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One function against another. {@code b} is the reference if the pair holds it, and else the
 * faster one.
 *
 * @param a the function that the verdict is about
 * @param b the function that it is stated against
 * @param test the kind of t-test
 * @param meanDifference the mean of {@code a - b}
 * @param stdDevDifference the standard deviation of {@code a - b}
 * @param relativeDifference {@code meanDifference} over the mean of {@code b}
 * @param tStatistic the test's t
 * @param degreesOfFreedom the test's degrees of freedom
 * @param pValue two-tailed, and valid under the suite's stopping rule; NaN if there is a {@code
 *     note}
 * @param adjustedPValue {@code pValue} after the correction for many comparisons
 * @param significant whether {@code adjustedPValue} is below alpha
 * @param confidenceInterval the interval of the difference at 1 - alpha, uncorrected
 * @param ratio {@code a / b}; NaN if either time is not above zero
 * @param ratioInterval Fieller's interval at 1 - alpha, uncorrected
 * @param verdict the verdict on {@code a}
 * @param singleProcess whether the test could not see how forks differ; such a test never fails a
 *     build
 * @param roundsToSettle for an inconclusive verdict, an estimate of the rounds in all that would
 *     settle it, if there is one
 * @param note why no test is possible, or why the verdict is withheld; else null
 * @param gate the gate's result, or null if there is no gate or {@code b} is not the reference
 * @param secondary the comparisons of secondary metrics, by name
 * @param allocationGate the same as {@code gate}, for bytes per operation; since 0.2.0
 * @param metricGates the judgements of a group's methods and of other gated metrics; since 0.3.0
 */
public record Comparison(
    String a,
    String b,
    Test test,
    double meanDifference,
    double stdDevDifference,
    double relativeDifference,
    double tStatistic,
    double degreesOfFreedom,
    double pValue,
    double adjustedPValue,
    boolean significant,
    Interval confidenceInterval,
    double ratio,
    Interval ratioInterval,
    Verdict verdict,
    boolean singleProcess,
    @Nullable Integer roundsToSettle,
    @Nullable String note,
    @Nullable GateResult gate,
    Map<String, MetricComparison> secondary,
    @Nullable GateResult allocationGate,
    List<MetricGate> metricGates) {
  /**
   * Creates one without what release 0.3.0 added.
   *
   * @since 0.2.0
   */
  public Comparison(
      String a,
      String b,
      Test test,
      double meanDifference,
      double stdDevDifference,
      double relativeDifference,
      double tStatistic,
      double degreesOfFreedom,
      double pValue,
      double adjustedPValue,
      boolean significant,
      Interval confidenceInterval,
      double ratio,
      Interval ratioInterval,
      Verdict verdict,
      boolean singleProcess,
      @Nullable Integer roundsToSettle,
      @Nullable String note,
      @Nullable GateResult gate,
      Map<String, MetricComparison> secondary,
      @Nullable GateResult allocationGate) {
    this(
        a,
        b,
        test,
        meanDifference,
        stdDevDifference,
        relativeDifference,
        tStatistic,
        degreesOfFreedom,
        pValue,
        adjustedPValue,
        significant,
        confidenceInterval,
        ratio,
        ratioInterval,
        verdict,
        singleProcess,
        roundsToSettle,
        note,
        gate,
        secondary,
        allocationGate,
        List.of());
  }

  /** Creates one without a gate on allocation. */
  public Comparison(
      String a,
      String b,
      Test test,
      double meanDifference,
      double stdDevDifference,
      double relativeDifference,
      double tStatistic,
      double degreesOfFreedom,
      double pValue,
      double adjustedPValue,
      boolean significant,
      Interval confidenceInterval,
      double ratio,
      Interval ratioInterval,
      Verdict verdict,
      boolean singleProcess,
      @Nullable Integer roundsToSettle,
      @Nullable String note,
      @Nullable GateResult gate,
      Map<String, MetricComparison> secondary) {
    this(
        a,
        b,
        test,
        meanDifference,
        stdDevDifference,
        relativeDifference,
        tStatistic,
        degreesOfFreedom,
        pValue,
        adjustedPValue,
        significant,
        confidenceInterval,
        ratio,
        ratioInterval,
        verdict,
        singleProcess,
        roundsToSettle,
        note,
        gate,
        secondary,
        null);
  }

  /** The kind of t-test. */
  public enum Test {
    /** Over the differences within rounds. */
    PAIRED_T,
    /** Over two independent sets of forks. */
    WELCH
  }

  /** Copies the metrics, in their order. */
  public Comparison {
    secondary = Ordered.copyOf(secondary);
    metricGates = List.copyOf(metricGates);
  }
}
