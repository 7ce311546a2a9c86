package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * How far a quantity of {@code a} lies from that of {@code b}. The intervals are at 1 - alpha, and
 * not corrected.
 *
 * @param mean the mean of {@code a - b}
 * @param stdDev the standard deviation of {@code a - b}
 * @param relative {@code mean} over the mean of {@code b}
 * @param confidenceInterval the interval of {@code mean}
 * @param ratio {@code a / b}; NaN if either is not above zero
 * @param ratioInterval Fieller's interval
 */
public record Difference(
    @JsonProperty("meanDifference") double mean,
    @JsonProperty("stdDevDifference") double stdDev,
    @JsonProperty("relativeDifference") double relative,
    Interval confidenceInterval,
    double ratio,
    Interval ratioInterval) {}
