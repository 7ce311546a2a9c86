package dev.lockstep.analysis.model;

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
 * @param forkPercentiles the same as {@code percentiles} for each fork, where the file gives them;
 *     since 0.3.0
 */
public record ImportedScore(
    String unit,
    double score,
    double error,
    long count,
    double[] forkScores,
    List<double[]> iterations,
    Map<String, Double> percentiles,
    Map<String, ImportedScore> secondary,
    Map<String, double[]> forkPercentiles) {
  /** Creates one without what release 0.3.0 added. */
  public ImportedScore(
      String unit,
      double score,
      double error,
      long count,
      double[] forkScores,
      List<double[]> iterations,
      Map<String, Double> percentiles,
      Map<String, ImportedScore> secondary) {
    this(unit, score, error, count, forkScores, iterations, percentiles, secondary, Map.of());
  }

  /** Copies the collections, in their order. */
  public ImportedScore {
    iterations = List.copyOf(iterations);
    percentiles = Ordered.copyOf(percentiles);
    secondary = Ordered.copyOf(secondary);
    forkPercentiles = Ordered.copyOf(forkPercentiles);
  }
}
