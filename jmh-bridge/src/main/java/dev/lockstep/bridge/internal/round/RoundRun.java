package dev.lockstep.bridge.internal.round;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A round that has ended.
 *
 * @param forks in the order that they were launched
 * @param orders for each trial, the names in the order that they ran
 * @param wallNanos all of its time, with the check's
 * @param checked what the check showed, or null if there was none
 * @param pausedNanos for how long the whole machine stood still
 * @param conflict why its forks proved unable to be alive together, or null
 * @param cut what ended it, and with it the measuring, or null if it ran to its end
 */
public record RoundRun(
    List<ForkRun> forks,
    List<List<String>> orders,
    boolean pinned,
    long wallNanos,
    @Nullable Checked checked,
    long pausedNanos,
    @Nullable String conflict,
    @Nullable Cut cut) {

  /** The time that the check took, and the largest bias that it found. */
  public record Checked(long nanos, @Nullable Bias bias) {}

  /** Why nothing more is measured. */
  public enum Cut {
    /** The total budget is spent. */
    DEADLINE,
    /** The user has ended the run. */
    CANCELLED,
    /** A fork has failed, and {@code -foe} was given. */
    FAILURE
  }

  /** Returns the wall time that it would have taken without the check. */
  public long ownNanos() {
    return wallNanos - (checked == null ? 0 : checked.nanos());
  }

  /** Returns the forks that did not fail. */
  public List<ForkRun> finished() {
    return forks.stream().filter(fork -> fork.failure() == null).toList();
  }

  public List<ForkRun> finishedFunctions() {
    return finished().stream().filter(ForkRun::isFunction).toList();
  }

  /**
   * Returns the forks whose fate stands. A failure that other forks cannot explain does so even in
   * a round that is run again or cut off by the deadline.
   */
  public List<ForkRun> standing() {
    boolean stands = conflict == null && cut != Cut.DEADLINE;
    return cut == Cut.CANCELLED
        ? List.of()
        : forks.stream().filter(fork -> stands || fork.failedByItself()).toList();
  }

  /** Returns the functions that started threads while pinned, which inherit the pin. */
  public List<String> pinnedStarters() {
    return finishedFunctions().stream()
        .filter(fork -> pinned && fork.trials().sum(Iteration.Activity::threadsStarted) > 0)
        .map(ForkRun::name)
        .toList();
  }
}
