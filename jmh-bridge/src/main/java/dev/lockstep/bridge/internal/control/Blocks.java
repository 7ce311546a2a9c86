package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Stretch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The control's one test. Each block holds every function's time with a shortcut over its time
 * without. The scatter of the blocks gives an interval for the change in each function's time, and
 * in the ratio of each two.
 */
record Blocks(List<Map<String, Double>> ratios) {
  static final Blocks NONE = new Blocks(List.of());

  /**
   * The factors that are too small to act on.
   *
   * @param ofRatio for the ratio between two functions, from which the machine's drift cancels
   * @param ofTime for one function's own time
   */
  record Tolerance(double ofRatio, double ofTime) {}

  /** The logarithms of one factor in all blocks, and what is tolerated of it. */
  private record Change(String name, DescriptiveStatistics logs, double tolerated) {
    double size() {
      return Math.abs(logs.getMean());
    }

    double error() {
      return logs.getStandardDeviation() / Math.sqrt((double) logs.getN());
    }
  }

  /**
   * Adds a block. It leaves out the iterations in which a heap grew, and a function that has no
   * others.
   */
  Blocks with(
      Map<String, Stretch> shortcut,
      Map<String, Stretch> plain,
      ToDoubleBiFunction<Stretch, Stretch> ratio) {
    Map<String, Double> block = new TreeMap<>();
    for (String name : shortcut.keySet().stream().filter(plain::containsKey).toList()) {
      Stretch one = Objects.requireNonNull(shortcut.get(name)).withoutHeapGrowth();
      Stretch other = Objects.requireNonNull(plain.get(name)).withoutHeapGrowth();
      if (!one.isEmpty() && !other.isEmpty()) {
        block.put(name, ratio.applyAsDouble(one, other));
      }
    }
    return new Blocks(Stream.concat(ratios.stream(), Stream.of(block)).toList());
  }

  /**
   * Returns the largest shift that is more than is tolerated, and whose interval lies beyond half
   * of that.
   */
  Optional<Shift> shown(Tolerance tolerance) {
    List<Change> changes = changes(tolerance);
    // Every pair is another chance of a false alarm.
    double alpha = ControlTuning.ALPHA / Math.max(1, changes.size() - means().size());
    return changes.stream()
        .filter(one -> one.size() > one.tolerated() && one.logs().getN() > 1)
        .filter(
            one ->
                one.size()
                        + one.error()
                            * new TDistribution(null, one.logs().getN() - 1.0)
                                .inverseCumulativeProbability(alpha / 2)
                    > one.tolerated() / 2)
        .max(Comparator.comparingDouble(Change::size))
        .map(one -> new Shift(one.name(), Math.exp(one.logs().getMean())));
  }

  /** Returns whether every change, and its standard error, is within what is tolerated. */
  boolean agree(Tolerance tolerance) {
    return changes(tolerance).stream()
        .allMatch(one -> Math.max(one.size(), one.error()) <= one.tolerated());
  }

  /** Returns the mean logarithm of each function's own factor. */
  Map<String, Double> means() {
    return ratios.stream()
        .flatMap(block -> block.entrySet().stream())
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey,
                TreeMap::new,
                Collectors.averagingDouble(one -> Math.log(one.getValue()))));
  }

  private List<Change> changes(Tolerance tolerance) {
    // Of two functions, the one whose own time moved more is named.
    List<String> names =
        means().entrySet().stream()
            .sorted(Comparator.comparingDouble(one -> -Math.abs(one.getValue())))
            .map(Map.Entry::getKey)
            .toList();
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      changes.add(change(name, block -> time(block, name), tolerance.ofTime()));
      for (String other : names.subList(i + 1, names.size())) {
        changes.add(
            change(name, block -> time(block, name) / time(block, other), tolerance.ofRatio()));
      }
    }
    return changes;
  }

  private Change change(
      String name, ToDoubleFunction<Map<String, Double>> factor, double tolerated) {
    double[] logs =
        ratios.stream().mapToDouble(factor).map(Math::log).filter(Double::isFinite).toArray();
    return new Change(name, new DescriptiveStatistics(logs), Math.log(tolerated));
  }

  private static double time(Map<String, Double> block, String name) {
    return block.getOrDefault(name, Double.NaN);
  }
}
