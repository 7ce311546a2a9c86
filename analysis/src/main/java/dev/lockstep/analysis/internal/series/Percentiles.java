package dev.lockstep.analysis.internal.series;

import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Round;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;

/** The percentiles of single operations, in sample mode. */
final class Percentiles {
  private static final List<String> PERCENTS =
      List.of("0", "50", "90", "95", "99", "99.9", "99.99", "100");

  private Percentiles() {}

  /** Returns raw ns by percent; empty if nothing was sampled. */
  static Map<String, Double> of(MeasuredSuite suite, String function) {
    ImportedScore imported = suite.data().imported().get(function);
    if (imported != null) {
      return imported.percentiles();
    }
    Map<Double, Long> counts = new TreeMap<>();
    for (Round round : suite.data().rounds()) {
      Histogram histogram = round.histograms().get(function);
      for (int i = 0; histogram != null && i < histogram.values().length; i++) {
        counts.merge(histogram.values()[i], histogram.counts()[i], Long::sum);
      }
    }
    NavigableMap<Long, Double> byFirstRank = new TreeMap<>();
    long total = 0;
    for (Map.Entry<Double, Long> bin : counts.entrySet()) {
      byFirstRank.put(total, bin.getKey());
      total += bin.getValue();
    }
    Map<String, Double> percentiles = new LinkedHashMap<>();
    LongToDoubleFunction valueAt =
        rank -> Objects.requireNonNull(byFirstRank.floorEntry(rank)).getValue();
    if (total > 0) {
      for (String p : PERCENTS) {
        percentiles.put(p, Descriptive.percentile(valueAt, total, Double.parseDouble(p)));
      }
    }
    return percentiles;
  }
}
