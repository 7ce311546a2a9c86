package dev.lockstep.analysis.model;

/**
 * The statistics of a secondary metric, such as {@code gc.alloc.rate.norm}.
 *
 * @param unit JMH's unit
 * @param mean the mean over the rounds
 * @param confidenceInterval the interval of {@code mean} at 1 - alpha
 * @param roundMeans the value of each round
 */
public record MetricResult(
    String unit, double mean, Interval confidenceInterval, double[] roundMeans) {}
