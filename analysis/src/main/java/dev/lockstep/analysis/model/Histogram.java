package dev.lockstep.analysis.model;

/**
 * Sampled times of single operations.
 *
 * @param values times in ns, ascending
 * @param counts how often each was seen
 */
public record Histogram(double[] values, long[] counts) {}
