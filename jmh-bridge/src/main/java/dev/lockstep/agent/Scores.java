package dev.lockstep.agent;

import java.lang.reflect.Field;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.AverageTimeResult;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.SampleTimeResult;
import org.openjdk.jmh.results.ThroughputResult;

/** Puts JMH's results into messages. */
@SuppressWarnings("rawtypes") // JMH returns its results as raw types.
final class Scores {
  private static final Pattern PERCENTILE = Pattern.compile("(^|[:\u00b7])p[01]\\.\\d+$");

  private Scores() {}

  static void addIteration(Message message, IterationResult result, boolean measured) {
    Result<?> primary = result.getPrimaryResult();
    message
        .add("score", primary.getScore())
        .add("operations", result.getMetadata().getMeasuredOps());
    if (!measured) {
      return;
    }
    addSamples(message, "", primary);
    if (!result.getRawSecondaryResults().keys().isEmpty()) {
      for (String label : result.getSecondaryResults().keySet()) {
        Result<?> secondary = result.getSecondaryResults().get(label);
        // The coordinator takes percentiles from the samples of a whole round.
        if (secondary != null && !PERCENTILE.matcher(label).find()) {
          addMetric(message, label, secondary, result.getBenchmarkParams());
          addSamples(message, label, secondary);
        }
      }
    }
  }

  /** Adds the metrics that external profilers report once, when the fork has ended. */
  static void addExternal(Message message, BenchmarkResult result) {
    for (String label : result.getBenchmarkResults().keys()) {
      for (Result<?> metric : result.getBenchmarkResults().get(label)) {
        addMetric(message, label, metric, result.getParams());
      }
    }
  }

  private static void addMetric(
      Message message, String label, Result<?> metric, BenchmarkParams benchmark) {
    // The timed results that are no method of a group are @AuxCounters, which count for themselves.
    boolean timed = metric instanceof ThroughputResult || metric instanceof AverageTimeResult;
    boolean perOperation =
        timed
            ? benchmark.getThreadGroupLabels().contains(label)
            : metric.getScoreUnit().endsWith("/op");
    message
        .add("metric", label)
        .add("unit", metric.getScoreUnit())
        .add("value", metric.getScore())
        .add("perOperation", perOperation)
        .add("policy", policy(metric).name());
  }

  private static void addSamples(Message message, String label, Result<?> result) {
    if (result instanceof SampleTimeResult) {
      message.add("sampled", label);
      Iterator<Map.Entry<Double, Long>> samples = result.getStatistics().getRawData();
      while (samples.hasNext()) {
        Map.Entry<Double, Long> sample = samples.next();
        message.add("times:" + label, sample.getKey()).add("counts:" + label, sample.getValue());
      }
    }
  }

  /** Returns how JMH joins the iterations of this metric. It has no getter. */
  private static AggregationPolicy policy(Result<?> metric) {
    try {
      Field policy = Result.class.getDeclaredField("policy");
      policy.setAccessible(true);
      return (AggregationPolicy) policy.get(metric);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JMH's Result has no policy", e);
    }
  }
}
