package dev.lockstep.bridge.internal.round;

/** The constants that tune a round, each with its reason. Times are in ns. */
public final class RoundTuning {
  private static final long MS = 1_000_000;

  /** Shorter turns cancel more noise, but JMH's own work around each takes 1 to 3 ms. */
  public static final long TRIAL_TIME = 10 * MS;

  /**
   * The length where that work disturbs: it is in a profiler's figures, and competes with threads
   * that fill the CPUs. In sample mode, JMH also samples the first, cold call of every iteration.
   */
  public static final long LONG_TRIAL_TIME = 100 * MS;

  /** A round takes and keeps so many trials, so that it has a mean. */
  static final int FEWEST_TRIALS = 10;

  /** With more, a round's error is all the difference between its forks. */
  static final int MOST_TRIALS = 100;

  /** The share of a turn that its thread may wait for the CPU. Waking it up takes about 1%. */
  static final double TOLERATED_WAIT = 0.03;

  /** A turn this many times as long as planned holds one of the benchmark's own long operations. */
  static final int LONG_TURN = 3;

  private RoundTuning() {}
}
