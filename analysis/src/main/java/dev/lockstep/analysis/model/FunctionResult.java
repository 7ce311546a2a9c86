package dev.lockstep.analysis.model;

import java.util.Map;

/**
 * The statistics of one function. Figures not named raw have the baseline subtracted, if the
 * suite's have. A time that would then be negative is 0, except in {@code samples} and {@code
 * roundMeans}.
 *
 * @param name the function
 * @param sampleSize the number of samples
 * @param mean the mean of the round means
 * @param median of the samples
 * @param stdDev of the samples
 * @param sem the standard error of {@code mean}
 * @param min of the samples
 * @param max of the samples
 * @param p5 of the samples
 * @param p25 of the samples
 * @param p75 of the samples
 * @param p95 of the samples
 * @param marginOfError95 the half-width of the 95% interval of {@code mean}
 * @param confidenceInterval the interval of {@code mean} at 1 - alpha
 * @param distinguishable false if the function cannot be told from the baseline
 * @param samples one value for each trial that the function was in; for a result file, each
 *     iteration
 * @param roundMeans total time over total operations in each round; for a result file, each fork's
 *     score
 * @param rawMean the mean of the raw round means
 * @param rawMedian of the raw samples
 * @param rawStdDev of the raw samples
 * @param rawSamples the samples as JMH measured them
 * @param rawRoundMeans the round means as JMH measured them
 * @param percentiles in sample mode, raw ns of single operations by percent, such as {@code "99.9"}
 * @param secondary secondary metrics by name
 */
public record FunctionResult(
    String name,
    int sampleSize,
    double mean,
    double median,
    double stdDev,
    double sem,
    double min,
    double max,
    double p5,
    double p25,
    double p75,
    double p95,
    double marginOfError95,
    Interval confidenceInterval,
    boolean distinguishable,
    double[] samples,
    double[] roundMeans,
    double rawMean,
    double rawMedian,
    double rawStdDev,
    double[] rawSamples,
    double[] rawRoundMeans,
    Map<String, Double> percentiles,
    Map<String, MetricResult> secondary) {

  /** Copies the maps, in their order. */
  public FunctionResult {
    percentiles = Ordered.copyOf(percentiles);
    secondary = Ordered.copyOf(secondary);
  }
}
