package dev.lockstep.analysis.internal.stats;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holm's step-down correction. */
public final class Holm {
  private Holm() {}

  /**
   * Returns the adjusted p-values in the same order. A NaN is no test: it stays and does not count.
   *
   * @param absent further tests of the family whose results are not known; they count as p = 1
   */
  public static double[] adjust(double[] pValues, int absent) {
    List<Integer> ascending =
        IntStream.range(0, pValues.length)
            .filter(i -> !Double.isNaN(pValues[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pValues[i]))
            .toList();
    double[] adjusted = pValues.clone();
    double remaining = (double) ascending.size() + absent;
    double highest = 0;
    for (int index : ascending) {
      highest = Math.max(highest, Math.min(1, pValues[index] * remaining));
      adjusted[index] = highest;
      remaining--;
    }
    return adjusted;
  }
}
