package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.Reading;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jmh.util.MultisetStatistics;

/** Joins the secondary results of a fork's iterations as JMH joins them. */
final class Readings {
  /** JMH's labels, and the share of samples at or below each. */
  private static final List<String> PERCENTILES =
      List.of("0.00", "0.50", "0.90", "0.95", "0.99", "0.999", "0.9999", "1.00");

  private static final Pattern TIME_PER_EVENT = Pattern.compile("(ns|us|ms|s|min|hr|day)/op");

  private Readings() {}

  static Map<String, Reading> of(ForkRun fork) {
    Map<String, Iteration.Metric> kinds = new TreeMap<>();
    Map<String, double[]> samples = new HashMap<>();
    for (int trial = 0; trial < fork.trials.size(); trial++) {
      for (Iteration.Metric metric : fork.trials.get(trial).metrics()) {
        // A profiler that has only text to report, which is in the log, gives a score of NaN.
        if (Double.isFinite(metric.value())) {
          kinds.put(metric.name(), metric);
          samples.computeIfAbsent(metric.name(), unused -> new double[fork.trials.size()])[trial] =
              metric.value();
        }
      }
    }
    Map<String, Reading> readings = new TreeMap<>();
    kinds.forEach(
        (name, kind) -> {
          double[] values = Objects.requireNonNull(samples.get(name));
          readings.put(name, new Reading(kind.unit(), join(kind, values, fork.trials), values));
        });
    fork.external.stream()
        .filter(metric -> Double.isFinite(metric.value()))
        .forEach(
            metric ->
                readings.put(
                    metric.name(), new Reading(metric.unit(), metric.value(), new double[0])));
    for (String sampled :
        fork.trials.isEmpty() ? Set.<String>of() : fork.trials.get(0).samples().keySet()) {
      histogram(fork, sampled)
          .ifPresent(
              histogram ->
                  addPercentiles(readings, sampled.isEmpty() ? "p" : sampled + ":p", histogram));
    }
    return readings;
  }

  /** Returns the samples of all trials; the score's own are under the empty name. */
  static Optional<Histogram> histogram(ForkRun fork, String metric) {
    Map<Double, Long> counts = new TreeMap<>();
    fork.trials.forEach(
        trial ->
            trial
                .samples()
                .getOrDefault(metric, Map.of())
                .forEach((time, count) -> counts.merge(time, count, Long::sum)));
    return counts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Histogram(
                counts.keySet().stream().mapToDouble(time -> time).toArray(),
                counts.values().stream().mapToLong(count -> count).toArray()));
  }

  private static double join(Iteration.Metric kind, double[] values, List<Iteration> trials) {
    return switch (kind.policy()) {
      case SUM -> Arrays.stream(values).sum();
      case MAX -> Arrays.stream(values).max().orElseThrow();
      case MIN -> Arrays.stream(values).min().orElseThrow();
      case AVG -> {
        if (TIME_PER_EVENT.matcher(kind.unit()).matches()) {
          yield timePerEvent(values, trials);
        }
        yield kind.unit().endsWith("/op")
            ? perOperation(values, trials)
            : Arrays.stream(values).average().orElseThrow();
      }
    };
  }

  /**
   * A counter, or a method of a group, has events of its own, and a trial can have none: its value
   * is then 0 here. This is all time over all events.
   */
  private static double timePerEvent(double[] values, List<Iteration> trials) {
    double time = 0;
    double events = 0;
    for (int i = 0; i < values.length; i++) {
      double nanos = (double) trials.get(i).measuredNanos();
      time += nanos;
      events += values[i] > 0 ? nanos / values[i] : 0;
    }
    return events > 0 ? time / events : 0;
  }

  /** Total over total, as for the time. */
  private static double perOperation(double[] values, List<Iteration> trials) {
    double total =
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i] * (double) trials.get(i).operations())
            .sum();
    return total / (double) trials.stream().mapToLong(Iteration::operations).sum();
  }

  private static void addPercentiles(
      Map<String, Reading> readings, String prefix, Histogram histogram) {
    MultisetStatistics statistics = new MultisetStatistics();
    for (int i = 0; i < histogram.values().length; i++) {
      statistics.addValue(histogram.values()[i], histogram.counts()[i]);
    }
    for (String share : PERCENTILES) {
      readings.put(
          prefix + share,
          new Reading(
              "ns/op", statistics.getPercentile(100 * Double.parseDouble(share)), new double[0]));
    }
  }
}
