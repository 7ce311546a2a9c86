package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.Statistics;
import dev.lockstep.analysis.internal.door.Stopping;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.List;
import java.util.stream.IntStream;

/** Divides the time between more trials in a round and more rounds. */
final class TrialCount {
  private static final int FEWEST_IN_ALL = 30;
  private static final int MOST = 200;

  /** Trials that take longer than this are not held to {@link #FEWEST_IN_ALL}. */
  private static final double SLOW_TRIAL_NANOS = 1e8;

  /** Functions this many times apart are settled by few trials. */
  private static final double CLEAR = 1.25;

  /**
   * How much forks of the same code differ. One round cannot show it, so this is a typical value.
   */
  private static final double BETWEEN_FORKS = 0.005;

  /** The time of a round's trials over the cost of its forks, where few trials must do. */
  private static final double LEAST_SHARE = 0.3;

  private TrialCount() {}

  /**
   * Returns the trials of a round. The error after a given time is least with sqrt(forkCost /
   * trialCost) * within / between of them, as in any two-stage sample.
   *
   * @param forkCost what a round costs beside its trials, in ns
   * @param trialCost what one turn of every fork costs, in ns
   * @param nanosLeft what the pilot has left of the budget
   */
  static int of(
      SuitePlan suite, RoundRun pilot, double forkCost, double trialCost, long nanosLeft) {
    List<ForkRun> forks = pilot.finishedFunctions();
    double best = Math.sqrt(forkCost / trialCost) * spread(forks) / BETWEEN_FORKS;
    // Beyond these bounds the error hardly changes, whatever the variances really are.
    double share =
        differClearly(forks)
            ? LEAST_SHARE
            : Math.min(Math.max(best * trialCost / forkCost, 0.8), 1.5);
    Integer rounds = suite.rounds();
    if (rounds == null) {
      // Fewer rounds would leave the t-test so few degrees of freedom that little is decided.
      double fitting = (double) nanosLeft / Stopping.FIRST_LOOK / forkCost - 1;
      share = Math.min(share, Math.max(LEAST_SHARE, fitting));
    }
    double bounded = Math.min(MOST, share * forkCost / trialCost);
    int fewest = (FEWEST_IN_ALL - 1) / (rounds == null ? SuitePlan.FEWEST_ROUNDS : rounds) + 1;
    double affordable =
        (double) suite.budgetNanos()
            / trialCost
            / (rounds == null ? Stopping.FIRST_LOOK + 1 : rounds);
    return (int)
        Math.max(
            2,
            Math.min(
                Math.max(bounded, fewest),
                Math.max(affordable, trialCost < SLOW_TRIAL_NANOS ? fewest : 0)));
  }

  private static boolean differClearly(List<ForkRun> forks) {
    double[] times =
        forks.stream().mapToDouble(fork -> fork.median(Iteration::nanosPerOp)).sorted().toArray();
    return times.length > 1
        && IntStream.range(1, times.length).allMatch(i -> times[i] > CLEAR * times[i - 1]);
  }

  /**
   * Returns the relative standard deviation of a trial, without what all functions of the trial
   * share.
   */
  private static double spread(List<ForkRun> forks) {
    int trials = forks.stream().mapToInt(fork -> fork.trials.size()).min().orElse(0);
    double variance = 0;
    for (int i = 0; i < forks.size(); i++) {
      List<Iteration> one = forks.get(i).trials;
      List<Iteration> next = forks.get((i + 1) % forks.size()).trials;
      double[] logs =
          IntStream.range(0, trials)
              .mapToDouble(
                  t ->
                      Math.log(
                          one.get(t).nanosPerOp()
                              / (forks.size() == 1 ? 1 : next.get(t).nanosPerOp())))
              .toArray();
      variance +=
          trials < 2 ? 0 : Math.pow(Statistics.standardDeviation(logs), 2) / 2 / forks.size();
    }
    return Double.isFinite(variance) ? Math.sqrt(variance) : 0;
  }
}
