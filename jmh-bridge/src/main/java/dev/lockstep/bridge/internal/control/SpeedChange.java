package dev.lockstep.bridge.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A function whose time differs between two ways of running it.
 *
 * @param factor its time in the first way over that in the second
 */
public record SpeedChange(String name, double factor) {

  /**
   * The factors that are put down to noise.
   *
   * @param ofRatio for the ratio between two functions, from which the machine's drift cancels
   * @param ofTime for one function's own time
   */
  record Tolerance(double ofRatio, double ofTime) {}

  /**
   * Returns the largest change that all looks see in one direction, and whose median is more than
   * is tolerated.
   *
   * @param looks for each function, its time in the first way over that in the second
   */
  public static Optional<SpeedChange> seenIn(List<Map<String, Double>> looks, Tolerance tolerance) {
    List<String> names =
        looks.get(0).keySet().stream()
            .filter(name -> looks.stream().allMatch(look -> look.containsKey(name)))
            .sorted(Comparator.comparingDouble(name -> -Math.abs(agreed(looks, logOf(name)))))
            .toList();
    List<SpeedChange> changes = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      add(changes, name, agreed(looks, logOf(name)), tolerance.ofTime());
      // Of two functions, the one whose own time moved more is named.
      for (String other : names.subList(i + 1, names.size())) {
        double log =
            agreed(
                looks, look -> logOf(name).applyAsDouble(look) - logOf(other).applyAsDouble(look));
        add(changes, name, log, tolerance.ofRatio());
      }
    }
    return changes.stream().max(Comparator.comparingDouble(SpeedChange::size));
  }

  /** Returns the size of the factor's logarithm. */
  public double size() {
    return Math.abs(Math.log(factor));
  }

  private static void add(List<SpeedChange> changes, String name, double log, double tolerated) {
    if (Math.abs(log) > Math.log(tolerated)) {
      changes.add(new SpeedChange(name, Math.exp(log)));
    }
  }

  /** Returns the median, or 0 if the signs differ. */
  private static double agreed(
      List<Map<String, Double>> looks, ToDoubleFunction<Map<String, Double>> log) {
    double[] logs = looks.stream().mapToDouble(log).toArray();
    return Arrays.stream(logs).allMatch(one -> one * logs[0] > 0)
        ? StatUtils.percentile(logs, 50)
        : 0;
  }

  private static ToDoubleFunction<Map<String, Double>> logOf(String name) {
    return look -> Math.log(Objects.requireNonNull(look.get(name)));
  }
}
