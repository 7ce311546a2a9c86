package dev.lockstep.bridge.internal.measure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A round that has ended.
 *
 * @param forks in the order that they were launched
 * @param orders for each trial, the names in the order that they ran
 * @param wallNanos all of its time: the warm-up, the trials, and starting and stopping the forks
 * @param crowded why the round was given up because its forks would not fit in memory, or null
 * @param biases what the control found, if it examined the forks
 */
record RoundRun(
    List<ForkRun> forks,
    List<List<String>> orders,
    boolean pinned,
    long wallNanos,
    long warmupNanos,
    long trialNanos,
    @Nullable String crowded,
    List<Bias> biases) {

  /** Returns the forks that did not fail. */
  List<ForkRun> finished() {
    return forks.stream().filter(fork -> fork.failure == null).toList();
  }

  List<ForkRun> finishedFunctions() {
    return finished().stream().filter(ForkRun::isFunction).toList();
  }
}
