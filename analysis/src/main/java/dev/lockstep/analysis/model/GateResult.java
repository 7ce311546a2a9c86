package dev.lockstep.analysis.model;

/**
 * The test of one gate.
 *
 * @param outcome the judgement
 * @param pValue twice the one-sided p-value, so that it is compared with alpha; NaN where the data
 *     may decide nothing
 * @param adjustedPValue {@code pValue} after the correction over all gated comparisons
 * @param raw whether raw times were used because the reference cannot be told from the baseline
 * @param ratio the ratio of the values that were used
 * @param ratioInterval its interval at 1 - alpha
 * @param beyondMargin whether the estimate lies beyond the margin, however unsure it is
 */
public record GateResult(
    Outcome outcome,
    double pValue,
    double adjustedPValue,
    boolean raw,
    double ratio,
    Interval ratioInterval,
    boolean beyondMargin) {
  /** The gate's judgement, the worst first. */
  public enum Outcome {
    /** A change beyond the margin is shown. */
    FAILED,
    /** A change beyond the margin is neither shown nor ruled out. */
    NOT_RULED_OUT,
    /**
     * The data cannot fail a build: it comes from a single process, allows no test, or is of
     * functions that count operations differently.
     */
    NOT_GATED,
    /** A change beyond the margin is ruled out. */
    PASSED
  }

  /** Returns whether it is left open because the data is not to be trusted. */
  public boolean withheld() {
    return outcome == Outcome.NOT_RULED_OUT && Double.isNaN(pValue);
  }
}
