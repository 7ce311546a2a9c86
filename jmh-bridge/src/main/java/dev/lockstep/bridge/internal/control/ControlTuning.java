package dev.lockstep.bridge.internal.control;

/** The constants that tune the control, each with its reason. Times are in ns. */
public final class ControlTuning {
  private static final long MS = 1_000_000;

  /** Enough for a median, and for the control to split in three. */
  public static final int PILOT_TRIALS = 12;

  /** With the pilot's warm-up this makes 5 s of a fork's life, and costs a pair less than that. */
  static final long UNBROKEN_TIME = 3500 * MS;

  /** Each further stretch, where the first has left a doubt. */
  static final long FURTHER_TIME = 2500 * MS;

  /** Iterations of 10 ms side by side leave a fork 60% of its time for work. */
  public static final long UNBROKEN_TRIAL_TIME = 50 * MS;

  /** The share of the budget that annotations, or many functions, can get for the unbroken run. */
  static final double UNBROKEN_SHARE = 1.0 / 6;

  /** The share that it can take to settle a doubt. The rest must hold three longer rounds. */
  static final double DOUBT_SHARE = 1.0 / 4;

  /** HotSpot's Tier4InvocationThreshold: a method without loops is not optimized before. */
  static final int COMPILED_CALLS = 5000;

  /** A compiler that works this share of the time does more than JMH's own code asks of it. */
  static final double BUSY_COMPILER = 0.5;

  /** Longer turns are close to an unbroken run, and too dear to compare with one. */
  static final long LONGEST_COMPARED_TURN = 250 * MS;

  /** A function runs alone for this long to show its speed, after a first iteration. */
  static final long ALONE_TIME = 100 * MS;

  /** A look at two identical functions is off by 6% on a noisy machine, and by 2% on a calm one. */
  static final SpeedChange.Tolerance TURNS = new SpeedChange.Tolerance(1.08, 1.3);

  /** A noisy machine changes its own speed by up to a half within seconds. */
  static final SpeedChange.Tolerance LEVELS = new SpeedChange.Tolerance(1.10, 1.5);

  /** Forks that run side by side can be two threads of one core. */
  static final SpeedChange.Tolerance SIDE_BY_SIDE = new SpeedChange.Tolerance(1.25, 2);

  /** So many looks must agree before turns are distrusted. One alone is often noise. */
  static final int LOOKS = 4;

  /** Looks with a recovery take seconds each, and follow a suspicion of their own. */
  static final int LOOKS_WITH_RECOVERY = 2;

  /** Turns that were found wrong with the pin are not cleared by one lucky look without it. */
  static final int LOOKS_TO_CLEAR = 3;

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
