package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.ImportedScore;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Builds and converts scores. */
final class ImportedScores {
  /** The unit of every function's score. */
  static final String NANOS_PER_OP = "ns/op";

  private ImportedScores() {}

  /** Returns the score with these percentiles and secondary metrics. */
  static ImportedScore withDetails(
      ImportedScore score, Map<String, Double> percentiles, Map<String, ImportedScore> secondary) {
    return withDetails(score, percentiles, secondary, score.forkPercentiles());
  }

  /** The same with the percentiles of each fork. */
  static ImportedScore withDetails(
      ImportedScore score,
      Map<String, Double> percentiles,
      Map<String, ImportedScore> secondary,
      Map<String, double[]> forkPercentiles) {
    return new ImportedScore(
        score.unit(),
        score.score(),
        score.error(),
        score.count(),
        score.forkScores(),
        score.iterations(),
        percentiles,
        secondary,
        forkPercentiles);
  }

  /**
   * Returns the score in another unit. The error keeps its size relative to the score, which is
   * exact for a change of scale and the first-order rule for an inverse.
   */
  static ImportedScore convert(ImportedScore score, String unit, DoubleUnaryOperator to) {
    double converted = to.applyAsDouble(score.score());
    List<double[]> iterations =
        score.iterations().stream().map(fork -> Arrays.stream(fork).map(to).toArray()).toList();
    Map<String, Double> percentiles = new LinkedHashMap<>();
    score.percentiles().forEach((name, value) -> percentiles.put(name, to.applyAsDouble(value)));
    Map<String, double[]> ofForks = new LinkedHashMap<>(score.forkPercentiles());
    ofForks.replaceAll((name, forks) -> Arrays.stream(forks).map(to).toArray());
    return new ImportedScore(
        unit,
        converted,
        score.error() * (converted / score.score()),
        score.count(),
        Arrays.stream(score.forkScores()).map(to).toArray(),
        // An iteration without a finished operation has no time per operation.
        pooled(iterations).allMatch(Double::isFinite) ? iterations : List.of(),
        percentiles,
        score.secondary(),
        ofForks);
  }

  /** Returns the iterations of all forks. */
  static DoubleStream pooled(List<double[]> iterations) {
    return iterations.stream().flatMapToDouble(Arrays::stream);
  }

  /** Returns the mean, or NaN of no values. */
  static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }
}
