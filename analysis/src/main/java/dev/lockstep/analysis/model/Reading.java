package dev.lockstep.analysis.model;

import org.jspecify.annotations.Nullable;

/**
 * A secondary metric of one fork.
 *
 * @param unit JMH's unit, such as {@code B/op}; a percentile of sampled times is in {@code ns/op}
 * @param value the fork's value
 * @param samples the value of each trial; empty if the metric is taken once for a fork. The time of
 *     an event is not finite in a trial without one
 * @param aggregation how the metric is joined over trials and forks; null in a report of release
 *     0.1.0 until it is analysed again. Since 0.2.0
 * @param histogram for a group's method in sample mode, its sampled times, and else null. Since
 *     0.2.0
 */
public record Reading(
    String unit,
    double value,
    double[] samples,
    @Nullable Aggregation aggregation,
    @Nullable Histogram histogram) {

  /** Creates one that leaves its aggregation to the analysis, which tells it from name and unit. */
  public Reading(String unit, double value, double[] samples) {
    this(unit, value, samples, null, null);
  }

  /**
   * How JMH joins a metric over iterations and forks.
   *
   * @since 0.2.0
   */
  public enum Aggregation {
    /** A rate, a time, or a cost of one operation. */
    MEAN,
    /** A count, or the time spent on something. */
    SUM,
    /** The highest value. */
    MAX,
    /** The lowest value. */
    MIN,
    /** A percentile of sampled times, which JMH takes from the samples of all forks together. */
    PERCENTILE
  }
}
