package dev.lockstep.reporters.internal.jmh;

import dev.lockstep.analysis.internal.stats.StudentT;
import dev.lockstep.analysis.model.Histogram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The values of all forks together, with the figures that JMH derives from them. These differ from
 * Lockstep's on purpose: JMH's error treats iterations as independent.
 */
final class Pool {
  private static final double ALPHA = 0.001;

  private final NavigableMap<Double, Long> counts = new TreeMap<>();
  private long size;
  private double sum;

  static Pool of(List<double[]> forks) {
    Pool pool = new Pool();
    forks.forEach(fork -> Arrays.stream(fork).forEach(value -> pool.add(value, 1)));
    return pool;
  }

  static Pool ofHistograms(List<Histogram> forks) {
    Pool pool = new Pool();
    for (Histogram fork : forks) {
      for (int i = 0; i < fork.values().length; i++) {
        pool.add(fork.values()[i], fork.counts()[i]);
      }
    }
    return pool;
  }

  long size() {
    return size;
  }

  double sum() {
    return sum;
  }

  double mean() {
    return sum / size;
  }

  /** Returns the half-width of the 99.9% interval, which JMH gives from three values on. */
  double error() {
    if (size <= 2) {
      return Double.NaN;
    }
    double squares =
        counts.entrySet().stream()
            .mapToDouble(bin -> Math.pow(bin.getKey() - mean(), 2) * bin.getValue())
            .sum();
    return StudentT.critical(ALPHA, size - 1.0) * Math.sqrt(squares / (size - 1) / size);
  }

  /** Interpolates at rank p(n + 1), as JMH does. */
  double percentile(double percent) {
    if (size == 0) {
      return Double.NaN;
    }
    double rank = percent * (size + 1) / 100;
    long below = (long) rank;
    double low = value(below);
    return low + (value(below + 1) - low) * (rank - below);
  }

  private void add(double value, long count) {
    if (count > 0) {
      counts.merge(value, count, Long::sum);
      size += count;
      sum += value * count;
    }
  }

  private double value(long rank) {
    long seen = 0;
    for (Map.Entry<Double, Long> bin : counts.entrySet()) {
      seen += bin.getValue();
      if (seen >= rank) {
        return bin.getKey();
      }
    }
    return counts.lastKey();
  }
}
