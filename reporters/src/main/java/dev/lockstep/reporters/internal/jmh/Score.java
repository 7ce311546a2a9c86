package dev.lockstep.reporters.internal.jmh;

import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A metric as JMH states it. All figures are in {@code unit}.
 *
 * @param unit such as {@code ops/ms}
 * @param value the score
 * @param error the half-width of JMH's 99.9% interval, or NaN
 * @param confidence that interval; for a sum, the score at both ends
 * @param count JMH's count of samples, or 0 if not known
 * @param percentiles by percent; only those that are known
 * @param rawData the iterations of each fork
 * @param histograms in sample mode, the sampled times of each fork
 */
record Score(
    String unit,
    double value,
    double error,
    Interval confidence,
    long count,
    Map<Double, Double> percentiles,
    List<double[]> rawData,
    List<Histogram> histograms) {

  private static final List<Double> PERCENTS =
      List.of(0.0, 50.0, 90.0, 95.0, 99.0, 99.9, 99.99, 99.999, 99.9999, 100.0);

  private Score(
      String unit,
      double value,
      double error,
      long count,
      Map<Double, Double> percentiles,
      List<double[]> rawData,
      List<Histogram> histograms) {
    this(
        unit,
        value,
        error,
        new Interval(value - error, value + error),
        count,
        percentiles,
        rawData,
        histograms);
  }

  /** The mean of all iterations. */
  static Score average(String unit, List<double[]> forks) {
    Pool pool = Pool.of(forks);
    return new Score(unit, pool.mean(), pool.error(), pool.size(), of(pool), forks, List.of());
  }

  /** The sum of all iterations, which has no error. */
  static Score total(String unit, List<double[]> forks) {
    return exact(unit, Pool.of(forks).sum(), forks);
  }

  /** The largest of all iterations. */
  static Score peak(String unit, List<double[]> forks) {
    return exact(
        unit, forks.stream().flatMapToDouble(Arrays::stream).max().orElse(Double.NaN), forks);
  }

  private static Score exact(String unit, double value, List<double[]> forks) {
    Pool pool = Pool.of(forks);
    Interval point = new Interval(value, value);
    return new Score(unit, value, Double.NaN, point, pool.size(), of(pool), forks, List.of());
  }

  /** The mean of all sampled operations. */
  static Score sampled(String unit, List<Histogram> forks) {
    Pool pool = Pool.ofHistograms(forks);
    return new Score(unit, pool.mean(), pool.error(), pool.size(), of(pool), List.of(), forks);
  }

  /** A score that is given, because the data behind it is not all there. */
  static Score stated(String unit, double value, double error, long count, List<double[]> forks) {
    Pool pool = Pool.of(count == 1 ? List.of(new double[] {value}) : forks);
    boolean known = count == 1 || !forks.isEmpty();
    return new Score(unit, value, error, count, known ? of(pool) : Map.of(), forks, List.of());
  }

  Score withPercentiles(Map<Double, Double> percentiles) {
    return new Score(unit, value, error, count, percentiles, rawData, histograms);
  }

  int forks() {
    return Math.max(rawData.size(), histograms.size());
  }

  private static Map<Double, Double> of(Pool pool) {
    Map<Double, Double> percentiles = new TreeMap<>();
    PERCENTS.forEach(percent -> percentiles.put(percent, pool.percentile(percent)));
    return percentiles;
  }
}
