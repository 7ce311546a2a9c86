package dev.lockstep.bridge.internal.measure;

import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Warmup;

/**
 * A function or a baseline, with everything decided that its fork needs.
 *
 * @param leastWarmupNanos a warm-up that waits for a steady state lasts at least this long
 * @param warmupLimitNanos and at most this long, so that the budget is not spent on it
 * @param rounds the rounds that it takes part in
 * @param mayStall whether a setup that waits without using the CPU is taken to wait for another
 *     fork
 */
public record Member(
    String name,
    ForkSpec fork,
    Warmup warmup,
    long leastWarmupNanos,
    long warmupLimitNanos,
    int trials,
    long trialTimeNanos,
    int rounds,
    boolean mayStall) {

  Member withPace(long leastWarmupNanos, int trials, long trialTimeNanos) {
    return new Member(
        name,
        fork,
        warmup,
        leastWarmupNanos,
        warmupLimitNanos,
        trials,
        trialTimeNanos,
        rounds,
        mayStall);
  }

  Member withMayStall(boolean mayStall) {
    return new Member(
        name,
        fork,
        warmup,
        leastWarmupNanos,
        warmupLimitNanos,
        trials,
        trialTimeNanos,
        rounds,
        mayStall);
  }
}
