package dev.lockstep.bridge.internal.fork;

import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Warmup;

/**
 * A function or a baseline, with everything decided that its fork needs.
 *
 * @param rounds the rounds that it takes part in
 * @param mayBlock whether a setup that waits without using the CPU is taken to wait for another
 *     fork
 */
public record Member(
    String name, ForkSpec fork, Warming warming, Turns turns, int rounds, boolean mayBlock) {

  /**
   * How it warms up.
   *
   * @param least a warm-up that waits for a steady state reaches at least this age
   * @param limitNanos and lasts at most this long, so that the budget is not spent on it
   */
  public record Warming(Warmup rule, Age least, long limitNanos) {}

  /**
   * Its measured iterations.
   *
   * @param count how many are planned
   * @param most how many its fork can run, if it is not hurried to its end before
   * @param operations if not 0, the fork ends when it has run so many, whatever the count
   * @param examined whether the control runs the fork on after its trials
   */
  public record Turns(int count, long timeNanos, int most, long operations, boolean examined) {
    public Turns(int count, long timeNanos) {
      this(count, timeNanos, count, 0, false);
    }
  }

  /** Returns one that is in no round, and takes turns from its start until it is hurried. */
  public static Member unscored(String name, ForkSpec fork, long turnNanos) {
    Warming none = new Warming(new Warmup.Exact(0, turnNanos), Age.ZERO, 0);
    return new Member(
        name, fork, none, new Turns(ForkTuning.MOST_UNSCORED_TURNS, turnNanos), 1, false);
  }

  public Warmup warmup() {
    return warming.rule();
  }

  public Member with(Warming warming, Turns turns) {
    return new Member(name, fork, warming, turns, rounds, mayBlock);
  }

  public Member withFork(ForkSpec fork) {
    return new Member(name, fork, warming, turns, rounds, mayBlock);
  }

  public Member withMayBlock(boolean mayBlock) {
    return new Member(name, fork, warming, turns, rounds, mayBlock);
  }
}
