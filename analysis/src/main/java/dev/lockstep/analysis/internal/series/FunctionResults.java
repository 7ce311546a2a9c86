package dev.lockstep.analysis.internal.series;

import dev.lockstep.analysis.internal.stats.Descriptive;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.MetricResult;
import java.util.LinkedHashMap;
import java.util.Map;

/** Describes each series of a suite. */
public final class FunctionResults {
  private FunctionResults() {}

  public static FunctionResult of(Series series, SuiteSeries suite, double alpha) {
    double level = suite.look().level(alpha);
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
    return new FunctionResult(
        series.name(),
        samples.length,
        estimate.mean(),
        Descriptive.percentileOfSorted(sorted, 50),
        Descriptive.stdDev(samples),
        estimate.standardError(),
        Descriptive.percentileOfSorted(sorted, 0),
        Descriptive.percentileOfSorted(sorted, 100),
        Descriptive.percentileOfSorted(sorted, 5),
        Descriptive.percentileOfSorted(sorted, 25),
        Descriptive.percentileOfSorted(sorted, 75),
        Descriptive.percentileOfSorted(sorted, 95),
        estimate.margin(suite.look().level(0.05)),
        estimate.interval(level),
        series.distinguishable(),
        samples,
        series.time().rounds().values(),
        series.raw().mean(),
        Descriptive.median(rawSamples),
        Descriptive.stdDev(rawSamples),
        rawSamples,
        series.raw().rounds().values(),
        Percentiles.of(suite.suite(), series.name()),
        secondary);
  }
}
