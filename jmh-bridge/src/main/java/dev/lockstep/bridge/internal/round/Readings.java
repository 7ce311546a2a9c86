package dev.lockstep.bridge.internal.round;

import dev.lockstep.analysis.internal.verdict.RoundReadings;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What JMH has of a fork that has ended, beside the scores of its trials.
 *
 * @param secondary the secondary metrics, each as JMH joins it over the trials
 * @param histogram in sample mode, the sampled times
 * @param cpuNanos the CPU time of an operation on all threads, or NaN
 */
public record Readings(
    Map<String, Reading> secondary, @Nullable Histogram histogram, double cpuNanos) {
  public static final Readings NONE = new Readings(Map.of(), null, Double.NaN);

  public boolean isEmpty() {
    return secondary.isEmpty() && histogram == null;
  }

  /**
   * Returns the metrics that have a value, with each mean as a total over a total, like the score.
   * JMH's plain mean of the iterations comes to the same only if they are long.
   */
  public Map<String, Reading> over(List<Iteration> trials, Mode mode) {
    Map<String, Reading> readings = new TreeMap<>();
    secondary.forEach(
        (name, jmh) -> {
          boolean plainMean =
              jmh.aggregation() == Reading.Aggregation.MEAN
                  && jmh.histogram() == null
                  && jmh.samples().length == trials.size();
          double value = plainMean ? mean(jmh, trials, mode) : jmh.value();
          // A profiler that has only text to report, which is in the log, gives a score of NaN.
          if (Double.isFinite(value)) {
            readings.put(
                name,
                new Reading(jmh.unit(), value, jmh.samples(), jmh.aggregation(), jmh.histogram()));
          }
        });
    return readings;
  }

  private static double mean(Reading metric, List<Iteration> trials, Mode mode) {
    if (RoundReadings.isTime(metric.unit()) && mode == Mode.AVERAGE_TIME) {
      // A counter or a group's method has events of its own, and a trial can have none.
      double[] rates = Arrays.stream(metric.samples()).map(time -> 1 / time).toArray();
      return 1 / weighted(rates, trials, Readings::nanos);
    }
    return weighted(
        metric.samples(),
        trials,
        metric.unit().endsWith("/op")
            ? Iteration::operations
            : metric.unit().startsWith("ops/") ? Readings::nanos : trial -> 1);
  }

  /** The weight that a trial has in the score, so that a counter of all operations equals it. */
  private static double nanos(Iteration trial) {
    return trial.nanosPerOp() * (double) trial.operations();
  }

  private static double weighted(
      double[] values, List<Iteration> trials, ToDoubleFunction<Iteration> weight) {
    double total = 0;
    double weights = 0;
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        total += values[i] * weight.applyAsDouble(trials.get(i));
        weights += weight.applyAsDouble(trials.get(i));
      }
    }
    return total / weights;
  }
}
