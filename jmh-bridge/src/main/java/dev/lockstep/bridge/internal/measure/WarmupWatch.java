package dev.lockstep.bridge.internal.measure;

import dev.lockstep.bridge.internal.plan.Warmup;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Decides when a fork has warmed up: the compiler is quiet, no new pages are touched and times are
 * level.
 */
final class WarmupWatch {
  /** The stretch that must be quiet. */
  static final long WINDOW_NANOS = TimeUnit.MILLISECONDS.toNanos(Long.getLong("x.window", 100));

  /** JMH's own bookkeeping keeps the compiler slightly busy for minutes. */
  private static final double QUIET_COMPILER = 0.10;

  /** In a virtual machine a first touch can cost 10 microseconds, so this many are about 3%. */
  private static final double QUIET_FAULTS_PER_SECOND = 3000;

  /** By how much the best time of the last window may beat that of the one before. */
  private static final double LEVEL = 1.10;

  enum State {
    WARMING,
    WARM,
    OUT_OF_TIME
  }

  private final Member member;
  private int seen;
  private long measuredNanos;
  private long wallNanos;

  WarmupWatch(Member member) {
    this.member = member;
  }

  /** Returns whether the next iteration should be the last. Call it with the same, growing list. */
  State stateAfter(List<Iteration> iterations) {
    if (!(member.warmup() instanceof Warmup.UntilSteady rule)) {
      return State.WARMING;
    }
    for (; seen < iterations.size(); seen++) {
      long measured = Math.max(rule.timeNanos(), iterations.get(seen).measuredNanos());
      measuredNanos += measured;
      // The first turn holds the setup, which warms nothing up and can take any time.
      wallNanos += seen == 0 ? measured : iterations.get(seen).wallNanos();
    }
    if (seen + 1 >= rule.ceilingIterations()
        && measuredNanos + rule.timeNanos() >= rule.ceilingNanos()) {
      return State.WARM;
    }
    boolean steady = isSteady(iterations);
    if (wallNanos >= member.warmupLimitNanos() && seen > 0) {
      return steady ? State.WARM : State.OUT_OF_TIME;
    }
    return steady && measuredNanos + rule.timeNanos() >= member.leastWarmupNanos()
        ? State.WARM
        : State.WARMING;
  }

  private boolean isSteady(List<Iteration> iterations) {
    List<Iteration> last = lastWindow(iterations);
    // The baseline is one line of code. Once the compiler rests, nothing is left to change.
    if (member.fork().isBaseline()) {
      return last.size() < iterations.size() && isQuiet(last);
    }
    List<Iteration> before = lastWindow(iterations.subList(0, iterations.size() - last.size()));
    return !before.isEmpty() && isQuiet(last) && best(before) <= LEVEL * best(last);
  }

  private static List<Iteration> lastWindow(List<Iteration> iterations) {
    int start = iterations.size();
    for (long nanos = 0; start > 0 && nanos < WINDOW_NANOS; ) {
      nanos += iterations.get(--start).wallNanos();
    }
    return iterations.subList(start, iterations.size());
  }

  static boolean isQuiet(List<Iteration> window) {
    double nanos = (double) window.stream().mapToLong(Iteration::wallNanos).sum();
    double compile =
        (double) window.stream().mapToLong(iteration -> iteration.activity().compileNanos()).sum();
    double faults =
        (double) window.stream().mapToLong(iteration -> iteration.activity().pageFaults()).sum();
    return compile <= QUIET_COMPILER * nanos && faults <= QUIET_FAULTS_PER_SECOND * nanos / 1e9;
  }

  /** Noise only ever adds time, so the best iteration shows the state of the code. */
  static double best(List<Iteration> window) {
    return window.stream().mapToDouble(Iteration::nanosPerOp).min().orElseThrow();
  }
}
