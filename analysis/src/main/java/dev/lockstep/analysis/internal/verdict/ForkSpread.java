package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.PairedContrast;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;

/**
 * How much the forks of one function differ.
 *
 * @param series the function
 * @param logMeans the logarithms of its raw round means
 * @param expected the variance of those that the spread within rounds explains
 */
record ForkSpread(Series series, Keyed logMeans, double expected) {
  private static final int MIN_ROUNDS = 3;
  private static final double ALPHA = 0.001;

  /** The relative standard deviation between forks that is worth a warning. */
  private static final double MATTERS = 0.05;

  /** Returns the range of each function whose forks differ by more than noise explains. */
  static Map<String, Warnings.ForkRange> in(SuiteSeries suite) {
    List<ForkSpread> all =
        Stream.concat(suite.functions().stream(), suite.baselines().stream())
            .map(ForkSpread::of)
            .toList();
    Map<String, Warnings.ForkRange> ranges = new LinkedHashMap<>();
    all.subList(0, suite.functions().size()).stream()
        .filter(spread -> spread.series.distinguishable() && spread.unexplained(all))
        .forEach(spread -> ranges.put(spread.series.name(), spread.range()));
    return ranges;
  }

  private static ForkSpread of(Series series) {
    Keyed rounds = series.raw().rounds();
    double expected =
        series.recording().rounds().stream()
            .map(Estimate::of)
            .mapToDouble(round -> Math.pow(round.standardError() / round.mean(), 2))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    return new ForkSpread(
        series,
        new Keyed(rounds.keys(), Arrays.stream(rounds.values()).map(Math::log).toArray()),
        expected);
  }

  /** What another function of the same rounds shows too came from the machine. */
  private boolean unexplained(List<ForkSpread> all) {
    return exceeds(Estimate.of(logMeans.values()), expected)
        && (!series.raw().paired()
            || all.stream()
                .filter(other -> !other.series.name().equals(series.name()))
                .allMatch(this::differsFrom));
  }

  private boolean differsFrom(ForkSpread other) {
    Estimate logRatio =
        PairedContrast.of(logMeans.sharedWith(other.logMeans), other.logMeans.sharedWith(logMeans))
            .difference();
    // Independent forks would make the ratio vary at least as much as either of them.
    double own = Estimate.of(logMeans.sharedWith(other.logMeans)).variance();
    return logRatio.count() < MIN_ROUNDS
        || (exceeds(logRatio, expected) && logRatio.variance() > own / 2);
  }

  /**
   * A chi-squared test of the variance between rounds, which must also be large enough to matter.
   */
  private static boolean exceeds(Estimate logs, double expected) {
    if (logs.count() < MIN_ROUNDS || !(logs.variance() - expected > MATTERS * MATTERS)) {
      return false;
    }
    double halfDegrees = logs.degreesOfFreedom() / 2;
    double ratio = logs.variance() / expected;
    return ratio > 100 || Gamma.regularizedGammaQ(halfDegrees, halfDegrees * ratio) < ALPHA;
  }

  private Warnings.ForkRange range() {
    double[] means = Descriptive.sorted(series.raw().rounds().values());
    return new Warnings.ForkRange(means.length, means[0], means[means.length - 1]);
  }
}
