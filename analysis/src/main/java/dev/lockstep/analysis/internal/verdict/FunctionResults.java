package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.MetricResult;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Describes each series of a suite. */
final class FunctionResults {
  private FunctionResults() {}

  static FunctionResult of(Series series, SuiteSeries suite, double alpha) {
    Look look = suite.lookAt(series, series);
    double level = look.level(alpha);
    Map<String, MetricResult> secondary = new LinkedHashMap<>();
    Metric.allOf(suite.suite(), series.name())
        .forEach(
            (name, metric) -> {
              Measure measure = metric.measure();
              secondary.put(
                  name,
                  new MetricResult(
                      metric.unit(),
                      measure.mean(),
                      measure.estimate().interval(level),
                      measure.rounds().values()));
            });
    Estimate estimate = series.time().estimate();
    double[] samples = series.time().samples().values();
    double[] rawSamples = series.raw().samples().values();
    double[] sorted = Descriptive.sorted(samples);
    DoubleUnaryOperator percentile =
        percent -> time(Descriptive.percentileOfSorted(sorted, percent));
    Interval interval = estimate.interval(level);
    return new FunctionResult(
        series.name(),
        time(estimate.mean()),
        new FunctionResult.Precision(
            estimate.standardError(),
            estimate.margin(look.level(0.05)),
            new Interval(time(interval.low()), time(interval.high()))),
        series.distinguishable(),
        series.time().rounds().values(),
        new FunctionResult.Distribution(
            samples.length,
            percentile.applyAsDouble(50),
            Descriptive.stdDev(samples),
            percentile.applyAsDouble(0),
            percentile.applyAsDouble(100),
            percentile.applyAsDouble(5),
            percentile.applyAsDouble(25),
            percentile.applyAsDouble(75),
            percentile.applyAsDouble(95),
            samples),
        new FunctionResult.Raw(
            series.raw().mean(),
            Descriptive.median(rawSamples),
            Descriptive.stdDev(rawSamples),
            rawSamples,
            series.raw().rounds().values()),
        Percentiles.of(suite.suite(), series.name()),
        secondary);
  }

  /** Noise can put the baseline above a function, but nothing takes less than no time. */
  private static double time(double corrected) {
    return Math.max(0, corrected);
  }
}
