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
  static final long WINDOW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** The share of the time that a quiet compiler may work. */
  private static final double QUIET_COMPILER = 0.10;

  /**
   * JMH's own bookkeeping gives the compiler about this much to do for each iteration, for minutes.
   */
  private static final long HARNESS_COMPILE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  /**
   * In a virtual machine the first touch of a page can cost 10 microseconds, so this rate costs 5%.
   */
  static final double QUIET_BYTES_PER_SECOND = 20e6;

  /** At this rate the score is far off, which no budget justifies. */
  private static final double HEAVY_BYTES_PER_SECOND = 100e6;

  /** A fork that has grown by this much is filling its heap. */
  private static final long GROWN_BYTES = 64_000_000;

  /** G1 grows the heap in steps, up to four collections apart, and times are flat in between. */
  private static final int CALM_COLLECTIONS = 6;

  private static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(1);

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
  private long grownBytes;
  private long calmCollections;
  private long calmNanos;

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
      if (seen > 0) {
        followMemory(iterations.get(seen));
      }
    }
    if (seen + 1 >= rule.ceilingIterations()
        && measuredNanos + rule.timeNanos() >= rule.ceilingNanos()) {
      return State.WARM;
    }
    boolean filling =
        grownBytes > GROWN_BYTES && calmCollections < CALM_COLLECTIONS && calmNanos < CALM_NANOS;
    if (filling && (double) grownBytes > HEAVY_BYTES_PER_SECOND * (double) wallNanos / 1e9) {
      return State.WARMING;
    }
    boolean steady = !filling && isSteady(iterations);
    if (wallNanos >= member.warmupLimitNanos() && seen > 0) {
      return steady ? State.WARM : State.OUT_OF_TIME;
    }
    return steady && measuredNanos + rule.timeNanos() >= member.leastWarmupNanos()
        ? State.WARM
        : State.WARMING;
  }

  private void followMemory(Iteration iteration) {
    grownBytes += iteration.activity().residentGrowth();
    // A collection touches a few megabytes of its own now and then.
    boolean calm = growthRate(List.of(iteration)) < HEAVY_BYTES_PER_SECOND;
    calmCollections = calm ? calmCollections + iteration.activity().collections() : 0;
    calmNanos = calm ? calmNanos + iteration.wallNanos() : 0;
  }

  private boolean isSteady(List<Iteration> iterations) {
    List<Iteration> last = lastWindow(iterations);
    List<Iteration> before = lastWindow(iterations.subList(0, iterations.size() - last.size()));
    return !before.isEmpty()
        && isCompiled(last)
        && growthRate(last) <= QUIET_BYTES_PER_SECOND
        && best(before) <= LEVEL * best(last);
  }

  private List<Iteration> lastWindow(List<Iteration> iterations) {
    // The baseline is one line of code, and is compiled at once.
    long length = member.fork().isBaseline() ? WINDOW_NANOS / 3 : WINDOW_NANOS;
    int start = iterations.size();
    for (long nanos = 0; start > 0 && nanos < length; ) {
      nanos += iterations.get(--start).wallNanos();
    }
    return iterations.subList(start, iterations.size());
  }

  static boolean isCompiled(List<Iteration> window) {
    long compile =
        window.stream()
            .mapToLong(iteration -> iteration.activity().compileNanos() - HARNESS_COMPILE_NANOS)
            .sum();
    return (double) compile
        <= QUIET_COMPILER * (double) window.stream().mapToLong(Iteration::wallNanos).sum();
  }

  /** Returns the bytes a second that were touched for the first time. */
  static double growthRate(List<Iteration> window) {
    double bytes =
        (double)
            window.stream().mapToLong(iteration -> iteration.activity().residentGrowth()).sum();
    return 1e9 * bytes / (double) window.stream().mapToLong(Iteration::wallNanos).sum();
  }

  /** Noise only ever adds time, so the best iteration shows the state of the code. */
  static double best(List<Iteration> window) {
    return window.stream().mapToDouble(Iteration::undisturbedNanosPerOp).min().orElseThrow();
  }
}
