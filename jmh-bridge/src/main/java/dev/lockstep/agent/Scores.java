package dev.lockstep.agent;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.AverageTimeResult;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.SampleTimeResult;
import org.openjdk.jmh.results.ThroughputResult;

/**
 * Puts what JMH has joined over a fork's iterations into a message. The result of one iteration
 * would not do: its policy says how threads are joined, which for a rate is a sum.
 */
@SuppressWarnings("rawtypes") // JMH returns its results as raw types.
final class Scores {
  private Scores() {}

  static void addAll(Message message, BenchmarkResult fork) {
    addHistogram(message, "", fork.getPrimaryResult());
    List<Map<String, Result>> trials = new ArrayList<>();
    for (IterationResult trial : fork.getIterationResults()) {
      trials.add(trial.getSecondaryResults());
    }
    for (Map.Entry<String, Result> entry : fork.getSecondaryResults().entrySet()) {
      String label = entry.getKey();
      Result<?> metric = entry.getValue();
      // The timed results that are no method of a group are counters, which count for themselves.
      boolean timed = metric instanceof ThroughputResult || metric instanceof AverageTimeResult;
      boolean perOperation =
          timed
              ? fork.getParams().getThreadGroupLabels().contains(label)
              : metric.getScoreUnit().endsWith("/op");
      message
          .add("metric", label)
          .add("unit", metric.getScoreUnit())
          .add("value", metric.getScore())
          .add("perOperation", perOperation)
          .add("policy", policy(metric).name());
      if (!metric.getRole().isDerivative() && !fork.getBenchmarkResults().keys().contains(label)) {
        for (Map<String, Result> trial : trials) {
          Result<?> sample = trial.get(label);
          message.add("samples:" + label, sample == null ? 0 : sample.getScore());
        }
      }
      addHistogram(message, label, metric);
    }
  }

  private static void addHistogram(Message message, String label, Result<?> result) {
    if (result instanceof SampleTimeResult) {
      Iterator<Map.Entry<Double, Long>> samples = result.getStatistics().getRawData();
      while (samples.hasNext()) {
        Map.Entry<Double, Long> sample = samples.next();
        message.add("times:" + label, sample.getKey()).add("counts:" + label, sample.getValue());
      }
    }
  }

  /** Returns how JMH has joined the iterations of this metric. It has no getter. */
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
