package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.bridge.internal.machine.ProcessWatch;
import dev.lockstep.bridge.internal.round.Fork;
import dev.lockstep.bridge.internal.round.Iteration;
import org.jspecify.annotations.Nullable;

/** Turns the totals of a fork, its own and the system's, into what happened in each turn. */
final class ActivityMeter {
  private final @Nullable ProcessWatch watch;

  private Message.Totals totals = new Message.Totals();
  private @Nullable Long compilerNanos;
  private long residentBytes;
  private long preemptedNanos;
  private long cpuAtTurnstile;
  private long waitingCpu;

  ActivityMeter(@Nullable ProcessWatch watch) {
    this.watch = watch;
  }

  /** Call just before a measured turn. */
  void leavingTurnstile() {
    waitingCpu =
        watch == null || cpuAtTurnstile == 0 ? 0 : Math.max(0, watch.cpuNanos() - cpuAtTurnstile);
  }

  /** Call when the fork is back at its turnstile. The first call only sets the start. */
  Iteration.Activity atTurnstile(Message.Waiting waiting, boolean warmingUp) {
    Message.Totals before = totals;
    long residentBefore = residentBytes;
    long preemptedBefore = preemptedNanos;
    totals = waiting.totals;
    long compile = compileNanos(growth(before.compileMillis, totals.compileMillis));
    if (watch != null) {
      // The wait before the first trial is not counted: other forks were still warming up.
      cpuAtTurnstile = warmingUp ? 0 : watch.cpuNanos();
      residentBytes = watch.residentBytes().orElse(0L);
      preemptedNanos = watch.preemptedNanos();
    }
    return new Iteration.Activity(
        compile,
        growth(residentBefore, residentBytes),
        growth(before.collections, totals.collections),
        1_000_000 * growth(before.collectionMillis, totals.collectionMillis),
        growth(before.concurrentCycles, totals.concurrentCycles),
        growth(before.heapBytes, totals.heapBytes),
        growth(before.threadsStarted, totals.threadsStarted),
        growth(before.helperCpuNanos, totals.helperCpuNanos),
        waitingCpu,
        growth(preemptedBefore, preemptedNanos));
  }

  long residentBytes() {
    return residentBytes > 0 ? residentBytes : totals.heapBytes + Fork.BESIDE_HEAP;
  }

  /** The system's count includes a compilation that is under way, and the JVM's does not. */
  private long compileNanos(long jvmMillis) {
    Long before = compilerNanos;
    Long now = watch == null ? null : watch.compilerNanos().orElse(null);
    if (now == null) {
      return 1_000_000 * jvmMillis;
    }
    compilerNanos = now;
    return before == null ? 0 : growth(before, now);
  }

  private static long growth(long before, long now) {
    return Math.max(0, now - before);
  }
}
