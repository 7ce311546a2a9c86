package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonUnwrapped;

/**
 * A secondary metric of one function against the same metric of another, by the test of their
 * times.
 *
 * @param unit JMH's unit
 * @param difference that of the metric
 * @param significance its test, corrected over the comparisons of this metric
 * @param verdict the verdict on {@code a}
 */
public record MetricComparison(
    String unit,
    @JsonUnwrapped Difference difference,
    @JsonUnwrapped Significance significance,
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
