package dev.lockstep.bridge.internal.cli;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Narrows a slowdown down to neighbouring commits. Every commit is measured against the first, so
 * errors do not add up. Of two halves it takes the one that holds more of the slowdown.
 */
final class Search {
  private Search() {}

  /** Measures one commit against the first. */
  interface Probe {
    /**
     * Returns its time over that of the first commit, or nothing if it cannot be measured.
     *
     * @param divide the ratio above which the earlier half holds more of the slowdown
     * @param stepsLeft the steps from this one on, if no commit is skipped
     */
    OptionalDouble ratio(int commit, double divide, int stepsLeft);

    /**
     * Returns whether the benchmark runs the same code in two commits, so that neither need be
     * timed.
     */
    default boolean alike(int earlier, int later) {
      return false;
    }
  }

  /** The last commit before the slowdown and the first after it. Those between were skipped. */
  record Range(int before, int after) {}

  /**
   * Searches the commits from 0 to {@code last}.
   *
   * @param total the time of the last over that of the first
   */
  static Range narrow(int last, double total, Probe probe) {
    int low = 0;
    int high = last;
    double lowRatio = 1;
    double highRatio = total;
    Set<Integer> skipped = new HashSet<>();
    while (true) {
      Optional<Integer> next = nearestToMiddle(low, high, skipped);
      if (next.isEmpty()) {
        return new Range(low, high);
      }
      double divide = Math.sqrt(lowRatio * highRatio);
      OptionalDouble ratio =
          probe.alike(low, next.get())
              ? OptionalDouble.of(lowRatio)
              : probe.alike(next.get(), high)
                  ? OptionalDouble.of(highRatio)
                  : probe.ratio(next.get(), divide, steps(high - low));
      // A reading beyond either end says which half it is, but not how large the slowdown is: it
      // may be noise, or a change that a later commit took back.
      if (ratio.isEmpty()) {
        skipped.add(next.get());
      } else if (ratio.getAsDouble() > divide) {
        high = next.get();
        highRatio = Math.min(highRatio, ratio.getAsDouble());
      } else {
        low = next.get();
        lowRatio = Math.max(lowRatio, ratio.getAsDouble());
      }
    }
  }

  private static int steps(int candidates) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(candidates - 1);
  }

  private static Optional<Integer> nearestToMiddle(int low, int high, Set<Integer> skipped) {
    return IntStream.range(low + 1, high)
        .boxed()
        .filter(commit -> !skipped.contains(commit))
        .min(Comparator.comparingInt(commit -> Math.abs(2 * commit - low - high)));
  }
}
