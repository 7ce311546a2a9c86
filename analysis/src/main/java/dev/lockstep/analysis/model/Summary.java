package dev.lockstep.analysis.model;

/**
 * Counts over all suites, of the comparisons against each suite's reference.
 *
 * @param slower verdicts of slower
 * @param faster verdicts of faster
 * @param equivalent verdicts of equivalent
 * @param inconclusive verdicts of inconclusive
 * @param failed functions that failed
 * @param geometricMeanRatio the geometric mean of the ratios, without suites whose verdicts are
 *     withheld; raw where a function cannot be told from the baseline
 * @param gated comparisons that a gate could judge
 * @param regressions comparisons that fail a gate, on any metric
 * @param notRuledOut comparisons that pass the gate although a slowdown beyond it remains possible
 * @param screened suites that were only screened, and are in none of the other counts
 * @param couldMiss the {@link Screening#couldMiss} that nine in ten of those stay within, or NaN if
 *     there are none
 */
public record Summary(
    int slower,
    int faster,
    int equivalent,
    int inconclusive,
    int failed,
    double geometricMeanRatio,
    int gated,
    int regressions,
    int notRuledOut,
    int screened,
    double couldMiss) {

  /** The summary of a report that has not been analysed. */
  public static final Summary EMPTY =
      new Summary(0, 0, 0, 0, 0, Double.NaN, 0, 0, 0, 0, Double.NaN);
}
