package dev.lockstep.bridge.internal.round;

/** The constants that tune a round, each with its reason. Times are in ns. */
final class RoundTuning {
  private static final long MS = 1_000_000;

  /** The most time that each fork of the pilot gets for them. */
  static final long PILOT_TRIALS_TIME = 600 * MS;

  /** Starting a JVM waits for files about half of the time. */
  static final int STARTS_PER_CPU = 2;

  /** The share of a turn that its thread may wait for the CPU. Waking it up takes about 1%. */
  static final double TOLERATED_WAIT = 0.03;

  /** A round keeps this many trials, and a third of all, so that it still has a mean. */
  static final int FEWEST_KEPT_TRIALS = 10;

  /** A turn this many times as long as planned holds one of the benchmark's own long operations. */
  static final int LONG_TURN = 3;

  private RoundTuning() {}
}
