package dev.lockstep.bridge.internal.round;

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
public final class Preemption {
  private Preemption() {}

  /** Returns the trials to leave out: none where that could hide a cost of the benchmark's own. */
  public static Set<Integer> disturbedTrials(RoundRun round) {
    List<ForkRun> forks = round.finishedFunctions();
    // Only in a pinned round is one thread known to do all the work, so that it never waits for its
    // own kind.
    if (!round.pinned() || !forks.stream().allMatch(Preemption::hasUniformTrials)) {
      return Set.of();
    }
    List<List<Iteration>> turns = forks.stream().map(fork -> fork.trials().iterations()).toList();
    int trials = turns.stream().mapToInt(List::size).min().orElse(0);
    double[] waited =
        IntStream.range(0, trials)
            .mapToDouble(
                trial -> turns.stream().mapToDouble(own -> share(own.get(trial))).max().orElse(0))
            .toArray();
    return IntStream.range(0, trials)
        .boxed()
        .filter(trial -> waited[trial] > RoundTuning.TOLERATED_WAIT)
        .sorted(Comparator.comparingDouble(trial -> -waited[trial]))
        .limit(Math.max(0, trials - Math.max(RoundTuning.FEWEST_TRIALS, trials / 3)))
        .collect(Collectors.toSet());
  }

  /**
   * A collection or a long operation makes preemption likelier, so dropping would thin those out.
   * Percentiles and secondary metrics are sums over all trials.
   */
  private static boolean hasUniformTrials(ForkRun fork) {
    return fork.readings().isEmpty()
        && fork.trials().iterations().stream()
            .allMatch(
                trial ->
                    trial.activity().collections() == 0
                        && trial.measuredNanos() - trial.activity().preemptedNanos()
                            < RoundTuning.LONG_TURN * fork.trialNanos());
  }

  private static double share(Iteration turn) {
    return (double) turn.activity().preemptedNanos() / (double) turn.wallNanos();
  }
}
