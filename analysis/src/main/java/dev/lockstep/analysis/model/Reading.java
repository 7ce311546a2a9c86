package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A secondary metric of one fork.
 *
 * @param unit JMH's unit, such as {@code B/op}; a percentile of sampled times is in {@code ns/op}
 * @param value the fork's value
 * @param samples the value of each trial; empty if the metric is taken once for a fork. The time of
 *     an event is not finite in a trial without one
 * @param aggregation how the metric is joined over trials and forks
 * @param histogram for a group's method in sample mode, its sampled times, and else null
 */
public record Reading(
    @JsonProperty(required = true) String unit,
    @JsonProperty(required = true) double value,
    double[] samples,
    Aggregation aggregation,
    @Nullable Histogram histogram) {

  /** How JMH joins a metric over iterations and forks. */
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
