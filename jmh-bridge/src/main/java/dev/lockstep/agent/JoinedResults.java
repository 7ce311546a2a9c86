package dev.lockstep.agent;

import java.lang.reflect.Field;
import java.util.ArrayList;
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
final class JoinedResults {
  private JoinedResults() {}

  static void addAll(Message.Ended ended, BenchmarkResult fork) {
    addSampled(ended.sampled, fork.getPrimaryResult());
    List<Map<String, Result>> trials = new ArrayList<>();
    for (IterationResult trial : fork.getIterationResults()) {
      trials.add(trial.getSecondaryResults());
    }
    for (Map.Entry<String, Result> entry : fork.getSecondaryResults().entrySet()) {
      String label = entry.getKey();
      Result<?> metric = entry.getValue();
      // The timed results that are no method of a group are counters, which count for themselves.
      boolean timed = metric instanceof ThroughputResult || metric instanceof AverageTimeResult;
      Message.Secondary secondary = new Message.Secondary();
      secondary.perOperation =
          timed
              ? fork.getParams().getThreadGroupLabels().contains(label)
              : metric.getScoreUnit().endsWith("/op");
      secondary.unit = metric.getScoreUnit();
      secondary.value = metric.getScore();
      secondary.policy = policy(metric);
      if (!metric.getRole().isDerivative() && !fork.getBenchmarkResults().keys().contains(label)) {
        secondary.samples =
            trials.stream()
                .map(trial -> trial.get(label))
                .mapToDouble(sample -> sample == null ? 0 : sample.getScore())
                .toArray();
      }
      addSampled(secondary.sampled, metric);
      ended.secondary.put(label, secondary);
    }
  }

  private static void addSampled(Map<Double, Long> counts, Result<?> result) {
    if (result instanceof SampleTimeResult) {
      result
          .getStatistics()
          .getRawData()
          .forEachRemaining(bin -> counts.put(bin.getKey(), bin.getValue()));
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
