package dev.lockstep.bridge.internal.plan;

/** How a fork warms up. */
public sealed interface Warmup {

  /** Returns the length of one iteration. */
  long timeNanos();

  /** Returns the most iterations that can run. */
  int mostIterations();

  /** Exactly this many iterations. */
  record Exact(int mostIterations, long timeNanos) implements Warmup {}

  /**
   * Until the fork is steady, and at most what JMH would have run.
   *
   * @param ceilingIterations JMH's iterations, each of which holds at least one operation
   * @param ceilingNanos their time together
   */
  record UntilSteady(long timeNanos, int ceilingIterations, long ceilingNanos) implements Warmup {

    /** Returns the same with a ceiling that is no lower than this. */
    public UntilSteady atLeast(long nanos) {
      return new UntilSteady(timeNanos, ceilingIterations, Math.max(ceilingNanos, nanos));
    }

    @Override
    public int mostIterations() {
      return (int)
          Math.min(1_000_000, Math.max(ceilingIterations, ceilingNanos / Math.max(1, timeNanos)));
    }
  }
}
