package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.bridge.internal.fork.Footprint;
import dev.lockstep.bridge.internal.fork.Iteration;
import dev.lockstep.bridge.internal.machine.ProcessWatch;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the totals of a fork, its own and the system's, into what happened in each turn. */
final class ActivityMeter {
  private final @Nullable ProcessWatch watch;
  private final boolean everyTurn;
  private Message.Totals totals = new Message.Totals();
  private @Nullable Long compilerNanos;
  private long residentBytes;
  private long preemptedNanos;
  private long cpuAtTurnstile;
  private long waitingCpu;

  /**
   * With {@code everyTurn}, the compiler's time is exact in each trial and not only in their sum.
   */
  ActivityMeter(@Nullable ProcessWatch watch, boolean everyTurn) {
    this.everyTurn = everyTurn;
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
    long compile =
        compileNanos(
            growth(before.compileMillis, totals.compileMillis),
            everyTurn || warmingUp || waiting.endIsNext);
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

  Footprint footprint() {

    return new Footprint(
        Optional.ofNullable(watch)
            .flatMap(ProcessWatch::residentBytes)
            .orElse(totals.heapBytes + Footprint.BESIDE_HEAP),
        totals.heapSize,
        totals.mostHeapSize,
        totals.g1);
  }

  /**
   * The system's count includes a compilation that is under way, but is dearer to read than the
   * JVM's. In the trials only the sum matters, so it is read once, after the last.
   */
  private long compileNanos(long jvmMillis, boolean askSystem) {
    Long before = compilerNanos;
    Long now = watch != null && askSystem ? watch.compilerNanos().orElse(null) : null;
    if (now == null) {
      return before == null || askSystem ? 1_000_000 * jvmMillis : 0;
    }
    compilerNanos = now;
    return before == null ? 0 : growth(before, now);
  }

  private static long growth(long before, long now) {
    return Math.max(0, now - before);
  }
}
