package dev.lockstep.analysis.model;

/**
 * The gate's judgement of one function against the reference.
 *
 * @param outcome the judgement
 * @param pValue twice the one-sided p-value, so that it is compared with alpha
 * @param adjustedPValue {@code pValue} after the correction over all gated comparisons
 * @param raw whether raw times were used because the reference cannot be told from the baseline
 * @param ratio the ratio of the times that were used
 * @param ratioInterval its interval at 1 - alpha
 */
public record GateResult(
    Outcome outcome,
    double pValue,
    double adjustedPValue,
    boolean raw,
    double ratio,
    Interval ratioInterval) {

  /** The gate's judgement. */
  public enum Outcome {
    /** A slowdown beyond the margin is shown. */
    FAILED,
    /** A slowdown beyond the margin is ruled out. */
    PASSED,
    /** The gate passes, but a slowdown beyond the margin remains possible. */
    NOT_RULED_OUT,
    /**
     * The data cannot fail a build: it comes from a single process, allows no test, or is of
     * functions that count operations differently.
     */
    NOT_GATED
  }
}
