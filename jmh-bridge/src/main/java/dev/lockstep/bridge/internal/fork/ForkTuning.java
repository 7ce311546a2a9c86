package dev.lockstep.bridge.internal.fork;

/**
 * The constants that warm forks up and keep them alive together, each with its reason. Times are in
 * ns.
 */
public final class ForkTuning {
  private static final long MS = 1_000_000;

  /** Shorter stretches of a curve are taken for noise of the machine. */
  public static final long WINDOW = 100 * MS;

  /** The baseline is one line of code, and is compiled at once. */
  static final long BASELINE_WINDOW = 33 * MS;

  /** The share of the time that a quiet compiler may work. */
  static final double QUIET_COMPILER = 0.10;

  /** JMH's bookkeeping gives the compiler this much to do for each iteration, for minutes. */
  static final long HARNESS_COMPILE = 2 * MS;

  /** In a virtual machine the first touch of a page can cost 10 µs, so this rate costs 5%. */
  static final double QUIET_BYTES_PER_SECOND = 20e6;

  /** Twice the quiet rate, so that a fork which was just ready draws no warning in its trials. */
  public static final double GROWING_BYTES_PER_SECOND = 2 * QUIET_BYTES_PER_SECOND;

  /** At this rate of first touches the score is far off, which no budget justifies. */
  static final double HEAVY_BYTES_PER_SECOND = 100e6;

  /** A fork that has grown by this much is filling its heap. */
  public static final long GROWN_BYTES = 64_000_000;

  /** G1 grows the heap in steps, up to four collections apart, and times are flat in between. */
  static final int CALM_COLLECTIONS = 6;

  /** The same for a fork that seldom collects. */
  static final long CALM_TIME = 1000 * MS;

  /** Noise only adds time, so the best iterations of two stretches at one level lie this close. */
  static final double SAME_LEVEL = 1.10;

  /** A stretch that is this much slower or faster than the end was in another state. */
  public static final double OTHER_LEVEL = 1.25;

  /** A later fork can be slower to settle than the pilot's. */
  static final double WARMUP_MARGIN = 1.25;

  /** JMH keeps the result of each iteration in the fork, and so many fill a few megabytes. */
  static final int MOST_KEPT_TURNS = 5000;

  /** A fork that is only profiled is hurried to its end long before it has had so many turns. */
  static final int MOST_UNSCORED_TURNS = 10_000;

  /** How long it runs alone first, where its state may take time to come back after a wait. */
  public static final long RECOVERY_TIME = 1000 * MS;

  /** More JVMs than this push each other out of the caches and keep the scheduler busy. */
  static final int MOST_FUNCTIONS = 32;

  /** The share of its own measured time that a fork, or a helper thread, may work unmeasured. */
  static final double IDLE_SHARE = 0.05;

  /** The system counts CPU time in ticks of 10 ms, so a few of them prove nothing. */
  static final long CPU_TICKS = 60 * MS;

  /** The count of waiting includes time outside the score, so it can never explain all of one. */
  static final double LEAST_UNDISTURBED = 0.25;

  private ForkTuning() {}
}
