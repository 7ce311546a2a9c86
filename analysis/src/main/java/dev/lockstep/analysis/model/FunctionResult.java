package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Map;

/**
 * The statistics of one function. All but the raw ones have the baseline subtracted, if the suite's
 * have. A time that would then be negative is 0, except in the samples and {@code roundMeans}.
 *
 * @param name the function
 * @param mean the mean of the round means
 * @param precision how well that is known
 * @param distinguishable false if the function cannot be told from the baseline
 * @param roundMeans total time over total operations in each round; for a result file, each fork's
 *     score
 * @param distribution that of its samples
 * @param raw the figures as JMH measured them
 * @param percentiles in sample mode, raw ns of single operations by percent, such as {@code "99.9"}
 * @param secondary secondary metrics by name
 */
public record FunctionResult(
    @JsonProperty(required = true) String name,
    double mean,
    @JsonUnwrapped Precision precision,
    boolean distinguishable,
    double[] roundMeans,
    @JsonUnwrapped Distribution distribution,
    @JsonUnwrapped Raw raw,
    Map<String, Double> percentiles,
    Map<String, MetricResult> secondary) {
  /**
   * How well the mean is known.
   *
   * @param sem its standard error
   * @param marginOfError95 the half-width of its 95% interval
   * @param confidenceInterval its interval at 1 - alpha
   */
  public record Precision(double sem, double marginOfError95, Interval confidenceInterval) {}

  /**
   * The samples and their descriptive statistics.
   *
   * @param samples one value for each trial that the function was in; for a result file, each
   *     iteration
   */
  public record Distribution(
      int sampleSize,
      double median,
      double stdDev,
      double min,
      double max,
      double p5,
      double p25,
      double p75,
      double p95,
      double[] samples) {}

  /** The same figures with nothing subtracted. */
  public record Raw(
      @JsonProperty("rawMean") double mean,
      @JsonProperty("rawMedian") double median,
      @JsonProperty("rawStdDev") double stdDev,
      @JsonProperty("rawSamples") double[] samples,
      @JsonProperty("rawRoundMeans") double[] roundMeans) {}

  /** Copies the maps, in their order. */
  public FunctionResult {
    percentiles = Ordered.copyOf(percentiles);
    secondary = Ordered.copyOf(secondary);
  }

  /** Returns the interval of the mean at 1 - alpha. */
  public Interval confidenceInterval() {
    return precision.confidenceInterval;
  }
}
