package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Warmup;

/**
 * A function or a baseline, with everything decided that its fork needs.
 *
 * @param rounds the rounds that it takes part in
 * @param onProbation whether it is watched for a conflict with other forks: a setup that waits
 *     without using the CPU, or a file that they share
 */
public record Member(
    String name, ForkSpec fork, Warming warming, Turns turns, int rounds, boolean onProbation) {

  /**
   * How it warms up.
   *
   * @param leastNanos a warm-up that waits for a steady state runs at least this long
   * @param limitNanos and then lasts at most this long, so that the budget is not spent on it
   */
  public record Warming(Warmup rule, long leastNanos, long limitNanos) {}

  /**
   * Its measured iterations.
   *
   * @param most how many its fork runs, if it is not hurried to its end before
   * @param timeNanos the length of each, if the round sets no other
   */
  public record Turns(int most, long timeNanos) {}

  /** Returns one that is in no round, and takes turns from its start until it is hurried. */
  public static Member unscored(String name, ForkSpec fork, long turnNanos) {
    Warming none = new Warming(new Warmup.Exact(0, turnNanos), 0, 0);
    return new Member(name, fork, none, new Turns(ForkTuning.MOST_TURNS, turnNanos), 1, false);
  }

  public Warmup warmup() {
    return warming.rule();
  }

  /** Returns one that warms up for at least this long, whatever an annotation says. */
  public Member agedTo(long nanos) {
    Warmup rule =
        warmup() instanceof Warmup.UntilSteady steady
            ? steady.atLeast(nanos + warming.limitNanos())
            : warmup();
    return new Member(
        name, fork, new Warming(rule, nanos, warming.limitNanos()), turns, rounds, onProbation);
  }

  public Member with(Turns turns) {
    return new Member(name, fork, warming, turns, rounds, onProbation);
  }

  public Member withProbation(boolean onProbation) {
    return new Member(name, fork, warming, turns, rounds, onProbation);
  }
}
