package dev.lockstep.bridge.internal.control;

/** The constants that tune the control, each with its reason. Times are in ns. */
public final class ControlTuning {
  private static final long MS = 1_000_000;

  /** Enough for a round, and for nine blocks that set young forks beside old ones. */
  public static final int PILOT_TRIALS = 19;

  /**
   * A stretch of the unbroken run. Two, with the turns and the pilot's warm-up, make 5 s of a
   * fork's life.
   */
  static final long STEP_TIME = 1500 * MS;

  /** Iterations of 10 ms side by side leave a fork 60% of its time for work. */
  public static final long UNBROKEN_TRIAL_TIME = 50 * MS;

  /**
   * The share of the budget that annotations can get for the unbroken run, or one long iteration
   * can take.
   */
  static final double UNBROKEN_SHARE = 1.0 / 6;

  /**
   * The share that the control can take to settle a doubt. The rest must hold three longer rounds.
   */
  static final double MOST_SHARE = 1.0 / 3;

  /** The share that it gets even where the fewest rounds leave nothing of the budget. */
  static final double LEAST_SHARE = 1.0 / 5;

  /** HotSpot's Tier4InvocationThreshold: a method without loops is not optimized before. */
  static final int COMPILED_CALLS = 5000;

  /**
   * A compiler that works this share of the time is far from done. Beside a fork on each CPU, it
   * can get no more than half.
   */
  static final double BUSY_COMPILER = 0.3;

  /** Longer turns are close to an unbroken run, and too dear to compare with one. */
  static final long LONGEST_COMPARED_TURN = 250 * MS;

  /** A function runs alone for this long to show its speed, after a first iteration. */
  static final long ALONE_TIME = 100 * MS;

  /**
   * Two forks of one function differ by about so much, and a noisy machine changes its own speed by
   * a half within seconds.
   */
  static final Blocks.Tolerance USUAL = new Blocks.Tolerance(1.08, 1.5);

  /** A function that has been shown to slow down gets less benefit of the doubt. */
  static final Blocks.Tolerance AFTER_SLOWING = new Blocks.Tolerance(1.08, 1.2);

  /** Forks that run side by side can be two threads of one core. */
  static final Blocks.Tolerance SIDE_BY_SIDE = new Blocks.Tolerance(1.25, 2);

  /** The chance that noise passes for a shift when the blocks are looked at once. */
  static final double ALPHA = 0.01;

  /** A shift that twelve blocks do not show is small beside the noise of the rounds too. */
  static final int MOST_STEPS = 6;

  /** The trials in turns that one block of an alternation holds. */
  static final int TRIALS_IN_BLOCK = 8;

  /** A new speed counts as steady when the fork has grown this many times as old with it. */
  static final double HELD = 4.0 / 3;

  /**
   * The compiler's gains end, but nothing bounds a slowdown, and one can go with the root of the
   * age.
   */
  static final double HELD_AFTER_SLOWING = 2;

  /** A noisy machine seldom slows an iteration so many times. */
  static final double STALL_SLOWDOWN = 2.5;

  /** Shorter stalls that matter come so often that any round holds several. */
  static final long SHORTEST_STALL = 30 * MS;

  /** A stall this many times shorter than the typical one is taken for the machine's. */
  static final int HICCUP = 3;

  /** Stalls that take less of a fork's time cannot be told from those of the machine. */
  static final double STALL_SHARE = 0.05;

  private ControlTuning() {}
}
