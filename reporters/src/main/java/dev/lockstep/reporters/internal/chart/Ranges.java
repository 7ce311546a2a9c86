package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Chooses ranges. The core values are always on the scale. Outer ones, such as the ends of
 * intervals, are on it if they are near, so that one of them cannot squeeze the rest into a corner.
 */
final class Ranges {
  /** On a linear axis, a value this many times below the largest can no longer be read. */
  private static final double WIDE = 40;

  private Ranges() {}

  /** Returns whether the values above zero lie so far apart that they need a logarithmic axis. */
  static boolean wide(DoubleStream values) {
    DoubleSummaryStatistics range = usable(values, true);
    return range.getCount() > 0 && range.getMax() > WIDE * range.getMin();
  }

  /** Returns whether the means need a logarithmic axis. One lost in the overhead has no say. */
  static boolean wide(List<FunctionResult> functions) {
    return wide(
        functions.stream()
            .filter(FunctionResult::distinguishable)
            .mapToDouble(FunctionResult::mean));
  }

  /** Returns a scale for means and their intervals, which unless logarithmic holds zero. */
  static Scale ofMeans(List<FunctionResult> functions, Quantity quantity) {
    boolean wide = wide(functions);
    return of(
        DoubleStream.concat(
            ranging(functions, wide).mapToDouble(quantity::mean), DoubleStream.of(0)),
        ends(ranging(functions, wide).map(f -> quantity.of(f.confidenceInterval()))),
        wide);
  }

  /** Returns a scale that holds the bulk of the samples. */
  static Scale ofSamples(List<FunctionResult> functions, Quantity quantity) {
    boolean wide = wide(functions);
    List<FunctionResult> ranging = ranging(functions, wide).toList();
    DoubleStream bulk =
        ranging.stream()
            .flatMapToDouble(
                f ->
                    DoubleStream.of(
                        f.distribution().p5(), f.distribution().median(), f.distribution().p95()));
    DoubleStream ends =
        ranging.stream()
            .flatMapToDouble(f -> DoubleStream.of(f.distribution().min(), f.distribution().max()));
    return of(bulk.map(quantity::of), ends.map(quantity::of), wide);
  }

  /** Noise around zero would stretch a logarithmic axis over decades that mean nothing. */
  private static Stream<FunctionResult> ranging(List<FunctionResult> functions, boolean wide) {
    return functions.stream().filter(function -> function.distinguishable() || !wide);
  }

  /** Returns a scale, which if logarithmic ignores core values that are not above zero. */
  static Scale of(DoubleStream core, DoubleStream outer, boolean logarithmic) {
    DoubleSummaryStatistics inner = usable(core, logarithmic);
    if (inner.getCount() == 0) {
      inner.accept(1);
    }
    DoubleSummaryStatistics all = outer.filter(value -> !Double.isNaN(value)).summaryStatistics();
    all.combine(inner);
    double low = inner.getMin();
    double high = inner.getMax();
    double reach = high > low ? (high - low) * 0.6 : Math.abs(high);
    return Scale.around(
        Math.max(all.getMin(), logarithmic ? low / 2 : low - reach),
        Math.min(all.getMax(), logarithmic ? high * 2 : high + reach),
        logarithmic);
  }

  static DoubleStream ends(Stream<Interval> intervals) {
    return intervals.flatMapToDouble(interval -> DoubleStream.of(interval.low(), interval.high()));
  }

  private static DoubleSummaryStatistics usable(DoubleStream values, boolean logarithmic) {
    return values.filter(v -> Double.isFinite(v) && (v > 0 || !logarithmic)).summaryStatistics();
  }
}
