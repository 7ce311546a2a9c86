package dev.lockstep.bridge.internal.measure;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the trials in which the scheduler gave a benchmark's CPU to something else. They are chosen
 * by the kernel's count of that wait and never by their scores, and all functions lose the same
 * ones.
 */
final class Preemption {
  /** The share of a turn that its thread may wait for the CPU. */
  private static final double TOLERATED = 0.03;

  private static final int FEWEST_KEPT = 10;

  /** A turn this many times as long as planned holds one of the benchmark's own long operations. */
  private static final int LONG_TURN = 3;

  private Preemption() {}

  /** Returns the trials to leave out: none where that could hide a cost of the benchmark's own. */
  static Set<Integer> disturbedTrials(RoundRun round) {
    List<ForkRun> forks = round.finishedFunctions();
    // Only in a pinned round is one thread known to do all the work, so that it never waits for its
    // own kind.
    if (!round.pinned() || !forks.stream().allMatch(Preemption::hasUniformTrials)) {
      return Set.of();
    }
    int trials = forks.stream().mapToInt(fork -> fork.trials.size()).min().orElse(0);
    double[] waited =
        IntStream.range(0, trials)
            .mapToDouble(
                trial ->
                    forks.stream()
                        .mapToDouble(fork -> share(fork.trials.get(trial)))
                        .max()
                        .orElse(0))
            .toArray();
    return IntStream.range(0, trials)
        .boxed()
        .filter(trial -> waited[trial] > TOLERATED)
        .sorted(Comparator.comparingDouble(trial -> -waited[trial]))
        .limit(Math.max(0, trials - Math.max(FEWEST_KEPT, trials / 3)))
        .collect(Collectors.toSet());
  }

  /**
   * A collection or a long operation makes preemption likelier, so dropping would thin those out.
   * Percentiles and secondary metrics are sums over all trials.
   */
  private static boolean hasUniformTrials(ForkRun fork) {
    return fork.readings.isEmpty()
        && fork.trials.stream()
            .allMatch(
                trial ->
                    trial.activity().collections() == 0
                        && trial.measuredNanos() - trial.activity().preemptedNanos()
                            < LONG_TURN * fork.member.trialTimeNanos());
  }

  private static double share(Iteration turn) {
    return (double) turn.activity().preemptedNanos() / (double) turn.wallNanos();
  }
}
