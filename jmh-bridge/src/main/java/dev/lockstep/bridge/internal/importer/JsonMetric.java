package dev.lockstep.bridge.internal.importer;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.lockstep.analysis.internal.verdict.Percentile;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Mode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One metric as JMH's JSON gives it. Of a histogram only the sums are kept. */
final class JsonMetric {
  /** Allows for a file whose numbers were rounded to four digits. */
  private static final double TOLERANCE = 1e-3;

  private final double score;
  double scoreError = Double.NaN;
  String scoreUnit = "";
  Map<String, Double> scorePercentiles = Map.of();

  /** The iterations of each fork that has any. */
  private List<List<Total>> forks = List.of();

  private boolean histogram;

  /** Scores added up, and how many they are. */
  private record Total(double sum, double weight) {
    static Total of(Stream<Total> parts) {
      return parts.reduce(new Total(0, 0), (a, b) -> new Total(a.sum + b.sum, a.weight + b.weight));
    }

    double mean() {
      return sum / weight;
    }
  }

  @JsonCreator
  JsonMetric(@JsonProperty(value = "score", required = true) double score) {
    this.score = finiteOrNaN(score);
  }

  @JsonProperty
  void rawData(double[][] scores) {
    if (forks.isEmpty()) {
      setForks(
          Stream.of(scores).map(fork -> Arrays.stream(fork).mapToObj(one -> new Total(one, 1))));
    }
  }

  /** Takes forks of iterations, each a list of pairs of a time and a count. */
  @JsonProperty
  void rawDataHistogram(double[][][][] pairs) {
    if (forks.isEmpty()) {
      setForks(
          Stream.of(pairs)
              .map(
                  fork ->
                      Stream.of(fork)
                          .map(one -> Total.of(Stream.of(one).map(JsonMetric::ofPair)))));
      histogram = true;
    }
  }

  private static Total ofPair(double[] pair) {
    if (pair.length != 2) {
      throw new IllegalArgumentException("expected a pair of a time and a count");
    }
    return new Total(pair[0] * pair[1], pair[1]);
  }

  private void setForks(Stream<Stream<Total>> given) {
    forks =
        given
            .map(fork -> fork.filter(one -> one.weight > 0).toList())
            .filter(fork -> !fork.isEmpty())
            .toList();
  }

  private Total all() {
    return Total.of(forks.stream().flatMap(List::stream));
  }

  /**
   * Says how the score differs from the mean of the raw data, if it does. Before JMH 1.14, sample
   * mode gives the means of the iterations without their weights, so there is nothing to check.
   */
  Optional<String> disagreement(Mode mode) {
    boolean unweighted = mode == Mode.SAMPLE_TIME && !histogram;
    if (forks.isEmpty() || unweighted || Double.isNaN(score) || agrees()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "its score, %.6g %s, disagrees with the mean of its %s, %.6g %s",
            score,
            scoreUnit,
            histogram ? "rawDataHistogram" : "rawData",
            all().mean(),
            scoreUnit));
  }

  private boolean agrees() {
    return Math.abs(all().mean() - score) <= TOLERANCE * Math.abs(score);
  }

  /**
   * Returns the benchmark's own score. In sample mode JMH's error is over calls, not iterations.
   */
  ImportedScore asPrimary(Mode mode, long plannedIterations, Map<String, ImportedScore> secondary) {
    boolean sampled = mode == Mode.SAMPLE_TIME;
    long count = sampled ? 0 : forks.isEmpty() ? plannedIterations : (long) all().weight;
    return withForks(count, sampled ? percentiles() : Map.of(), secondary);
  }

  /** A total or a maximum, such as {@code gc.count}, is no mean of its forks, so it gets none. */
  ImportedScore asSecondary(String label) {
    return agrees() || Percentile.named(MetricNames.plain(label)).isPresent()
        ? withForks((long) all().weight, Map.of(), Map.of())
        : new ImportedScore(
            scoreUnit,
            score,
            Double.NaN,
            0,
            new double[0],
            List.of(),
            Map.of(),
            Map.of(),
            Map.of());
  }

  private Map<String, Double> percentiles() {
    Map<String, Double> named = new LinkedHashMap<>();
    scorePercentiles.forEach(
        (name, value) -> {
          String percent = name.replace(',', '.');
          if (percent.matches("\\d+(\\.\\d+)?") && Double.isFinite(value)) {
            named.put(MetricNames.percentName(new BigDecimal(percent)), value);
          }
        });
    return named;
  }

  private ImportedScore withForks(
      long count, Map<String, Double> percentiles, Map<String, ImportedScore> secondary) {
    double[] means = forks.stream().mapToDouble(fork -> Total.of(fork.stream()).mean()).toArray();
    List<double[]> iterations =
        forks.stream().map(fork -> fork.stream().mapToDouble(Total::mean).toArray()).toList();
    return new ImportedScore(
        scoreUnit,
        score,
        finiteOrNaN(scoreError),
        count,
        means,
        iterations,
        percentiles,
        secondary,
        Map.of());
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
