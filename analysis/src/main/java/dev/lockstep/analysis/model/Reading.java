package dev.lockstep.analysis.model;

/**
 * A secondary metric of one fork.
 *
 * @param unit JMH's unit, such as {@code B/op}
 * @param value the fork's value
 * @param samples the value of each trial; empty if the metric is taken once for a fork
 */
public record Reading(String unit, double value, double[] samples) {}
