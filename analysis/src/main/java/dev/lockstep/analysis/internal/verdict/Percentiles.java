package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Suite;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** The percentiles of single operations, in sample mode. */
final class Percentiles {
  private static final List<String> PERCENTS =
      List.of("0", "50", "90", "95", "99", "99.9", "99.99", "100");

  private Percentiles() {}

  /** Returns raw ns by percent; empty if nothing was sampled. */
  static Map<String, Double> of(Suite suite, String function) {
    ImportedScore imported = suite.measured().imported().get(function);
    if (imported != null) {
      return imported.percentiles();
    }
    DoubleUnaryOperator at =
        among(
            suite.measured().rounds().stream()
                .map(round -> round.histograms().get(function))
                .filter(Objects::nonNull)
                .toList());
    Map<String, Double> percentiles = new LinkedHashMap<>();
    PERCENTS.forEach(
        percent -> percentiles.put(percent, at.applyAsDouble(Double.parseDouble(percent))));
    percentiles.values().removeIf(nanos -> nanos.isNaN());
    return percentiles;
  }

  /**
   * Returns the function from a percent to its time in all these samples, which is NaN without any.
   */
  static DoubleUnaryOperator among(List<Histogram> histograms) {
    Map<Double, Long> counts = new TreeMap<>();
    for (Histogram histogram : histograms) {
      for (int i = 0; i < histogram.values().length; i++) {
        counts.merge(histogram.values()[i], histogram.counts()[i], Long::sum);
      }
    }
    NavigableMap<Long, Double> byFirstRank = new TreeMap<>();
    long total = 0;
    for (Map.Entry<Double, Long> bin : counts.entrySet()) {
      byFirstRank.put(total, bin.getKey());
      total += bin.getValue();
    }
    long count = total;
    return percent ->
        Descriptive.percentile(
            rank -> Objects.requireNonNull(byFirstRank.floorEntry(rank)).getValue(),
            count,
            percent);
  }
}
