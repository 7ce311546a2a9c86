package dev.lockstep.bridge.internal.calibrate;

/** The constants that turn a pilot into a schedule, each with its reason. Times are in ns. */
public final class CalibrateTuning {
  private static final long MS = 1_000_000;

  /** Shorter turns cancel more noise, but JMH's own work around each takes 1 to 3 ms. */
  static final long TRIAL_TIME = 10 * MS;

  /** A profiler's figures include JMH's work around each iteration, which a longer one dilutes. */
  static final long PROFILED_TRIAL_TIME = 50 * MS;

  /** Threads that fill the CPUs compete with the work around a turn. */
  static final long CROWDED_TRIAL_TIME = 60 * MS;

  /**
   * JMH samples the first, cold call of every iteration, and 20 to 40 calls for each millisecond of
   * it. Only a long iteration keeps that call out of the mean and the high percentiles.
   */
  static final long SAMPLED_TRIAL_TIME = 100 * MS;

  /** Whole forks gain nothing from short iterations, and a helper thread works on between them. */
  static final long WHOLE_FORK_TRIAL_TIME = 100 * MS;

  /** Slow fixtures and long operations lengthen a turn, up to JMH's customary second. */
  static final long LONGEST_TRIAL_TIME = 1000 * MS;

  /** A turn is this many times as long as its fixtures and bookkeeping. */
  static final int TURN_OVER_OVERHEAD = 2;

  /** Threads start and stop apart, so a turn must hold many of their operations. */
  static final int OPERATIONS_IN_SHARED_TURN = 10;

  /** An empty method runs a million times in this. */
  static final long BASELINE_TRIAL_TIME = MS;

  /** The check for drift within rounds needs about this many over all rounds. */
  static final int FEWEST_TRIALS_IN_ALL = 30;

  /** Whole forks differ by the machine's drift, which only more rounds average out. */
  static final int FEWEST_TRIALS_IN_WHOLE_FORK = 5;

  /** A trial that takes longer averages much by itself, so fewer will do. */
  static final long SLOW_TRIAL = 100 * MS;

  /** With more, a round's error is all the difference between its forks. */
  static final int MOST_TRIALS = 200;

  /** Functions this many times apart are settled by few trials. */
  static final double CLEAR_DIFFERENCE = 1.25;

  /** The time of a round's trials over the cost of its forks, where few trials must do. */
  static final double LEAST_TRIAL_SHARE = 0.3;

  /**
   * The same otherwise. Later forks cost a third less than the pilot's suggest, so this gives about
   * 1, and the error at equal time is nearly flat from 0.8 to 1.5.
   */
  static final double TRIAL_SHARE = 0.6;

  /** JMH's loop is compiled for good only after a few iterations, so the baseline's are short. */
  static final long BASELINE_WARMUP_STEP = 10 * MS;

  /** Code can change when the compiler inlines it into JMH's loop, after up to a second. */
  static final long PILOT_WARMUP = 1500 * MS;

  /** However small the budget, a fork has this long to get steady. */
  static final long SHORTEST_WARMUP_LIMIT = 2500 * MS;

  /** Touching a heap took 0.5 to 2 s of CPU for each gigabyte in a virtual machine. */
  static final double TOUCH_NANOS_PER_BYTE = 0.6;

  /**
   * G1 took 400 to 800 MB for benchmarks that make 0.6 to 4.6 GB of short-lived garbage a second.
   */
  public static final long GUESSED_HEAP = 640L << 20;

  /** A heap's size leaves out one survivor space, and so moves by a few percent without growing. */
  static final double SAME_HEAP = 1.1;

  /**
   * A fork warms up until it is quiet, but for at least this long: the compiler works in bursts.
   */
  static final long SCREEN_LEAST_WARMUP = 300 * MS;

  /** A fork that is not quiet by then is read as it is. So is its rival. */
  static final long SCREEN_MOST_WARMUP = 1500 * MS;

  /** With more, the error is mostly the difference between the two forks. */
  static final int SCREEN_TRIALS = 30;

  /** A verdict that comes this share of the budget late is better than none. */
  public static final double OVERRUN_SHARE = 0.15;

  /**
   * A verdict stands beside an unmended bias only if this many times the bias would not undo it.
   */
  static final double BIAS_MARGIN = 2;

  /** What the control has measured can take this many times as long in a later, slower fork. */
  public static final int SPARE = 4;

  /** A round holds up to so many cycles from stall to stall. More rounds are worth more. */
  static final int MOST_CYCLES = 3;

  /** A round ends with a turn, so with this many it misses a whole cycle by 1% at most. */
  static final int TURNS_IN_CYCLE = 50;

  /** Stalls that follow the clock cost twice as much or more when a fork waits half of the time. */
  static final double OTHER_STALL_COST = 1.6;

  private CalibrateTuning() {}
}
