package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;

/**
 * A score from a result file: in ns/op for a function, and in its own unit for a secondary metric.
 *
 * @param unit {@code ns/op}, or the metric's unit
 * @param score the score that the file states
 * @param error the half-width of JMH's 99.9% interval, or NaN
 * @param count the iterations behind {@code error}, or 0 if not known or no sample size
 * @param forkScores one score for each fork; empty if the file does not give the forks
 * @param iterations the scores of each fork's iterations; empty if the file does not give them
 * @param percentiles in sample mode, ns by percent, such as {@code "99.9"}
 * @param secondary the secondary metrics by name
 * @param forkPercentiles the same as {@code percentiles} for each fork, where the file gives them
 */
public record ImportedScore(
    @JsonProperty(required = true) String unit,
    @JsonProperty(required = true) double score,
    double error,
    long count,
    double[] forkScores,
    List<double[]> iterations,
    Map<String, Double> percentiles,
    Map<String, ImportedScore> secondary,
    Map<String, double[]> forkPercentiles) {

  /** Copies the collections, in their order. */
  public ImportedScore {
    iterations = List.copyOf(iterations);
    percentiles = Ordered.copyOf(percentiles);
    secondary = Ordered.copyOf(secondary);
    forkPercentiles = Ordered.copyOf(forkPercentiles);
  }
}
