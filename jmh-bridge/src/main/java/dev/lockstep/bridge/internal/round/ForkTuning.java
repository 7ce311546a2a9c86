package dev.lockstep.bridge.internal.round;

/**
 * The constants that warm forks up and keep them alive together, each with its reason. Times are in
 * ns.
 */
public final class ForkTuning {
  private static final long MS = 1_000_000;

  /** Shorter stretches of a curve are taken for noise of the machine. */
  public static final long WINDOW = 100 * MS;

  /** The share of the time that a quiet compiler may work. */
  static final double QUIET_COMPILER = 0.10;

  /** JMH's bookkeeping gives the compiler this much to do for each iteration, for minutes. */
  static final long HARNESS_COMPILE = 2 * MS;

  /**
   * The first touch of a page is slow. In a virtual machine, this rate can cost 10% of the time.
   */
  public static final double GROWING_BYTES_PER_SECOND = 40e6;

  /** Two speeds that lie this close are taken for one. */
  public static final double SAME_LEVEL = 1.10;

  /** JMH keeps the result of each iteration in the fork, and so many fill a few megabytes. */
  public static final int MOST_TURNS = 10_000;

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
