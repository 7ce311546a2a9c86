package dev.lockstep.bridge.internal.measure;

/**
 * The constants that tune a run, each with its reason. Times are in ns. They decide what is run and
 * what is trusted. None of them enters a test or an interval.
 */
final class Tuning {
  private static final long MS = 1_000_000;

  private Tuning() {}

  // Turns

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

  // Trials in a round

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

  // Readiness

  /** Shorter stretches of a curve are taken for noise of the machine. */
  static final long WINDOW = 100 * MS;

  /** The baseline is one line of code, and is compiled at once. */
  static final long BASELINE_WINDOW = 33 * MS;

  /** JMH's loop is compiled for good only after a few iterations, so the baseline's are short. */
  static final long BASELINE_WARMUP_STEP = 10 * MS;

  /** The share of the time that a quiet compiler may work. */
  static final double QUIET_COMPILER = 0.10;

  /** JMH's bookkeeping gives the compiler this much to do for each iteration, for minutes. */
  static final long HARNESS_COMPILE = 2 * MS;

  /** In a virtual machine the first touch of a page can cost 10 µs, so this rate costs 5%. */
  static final double QUIET_BYTES_PER_SECOND = 20e6;

  /** Twice the quiet rate, so that a fork which was just ready draws no warning in its trials. */
  static final double GROWING_BYTES_PER_SECOND = 2 * QUIET_BYTES_PER_SECOND;

  /** At this rate of first touches the score is far off, which no budget justifies. */
  static final double HEAVY_BYTES_PER_SECOND = 100e6;

  /** A fork that has grown by this much is filling its heap. */
  static final long GROWN_BYTES = 64_000_000;

  /** G1 grows the heap in steps, up to four collections apart, and times are flat in between. */
  static final int CALM_COLLECTIONS = 6;

  /** The same for a fork that seldom collects. */
  static final long CALM_TIME = 1000 * MS;

  /** Noise only adds time, so the best iterations of two stretches at one level lie this close. */
  static final double SAME_LEVEL = 1.10;

  /** A stretch that is this much slower or faster than the end was in another state. */
  static final double OTHER_LEVEL = 1.25;

  /** A later fork can be slower to settle than the pilot's. */
  static final double WARMUP_MARGIN = 1.25;

  /** Code can change when the compiler inlines it into JMH's loop, after up to a second. */
  static final long PILOT_WARMUP = 1500 * MS;

  /** However small the budget, a fork has this long to get steady. */
  static final long SHORTEST_WARMUP_LIMIT = 2500 * MS;

  /** Enough for a median, and for the control to split in three. */
  static final int PILOT_TRIALS = 12;

  /** The most time that each fork of the pilot gets for them. */
  static final long PILOT_TRIALS_TIME = 600 * MS;

  // The start of a fork

  /** Touching a heap took 0.5 to 2 s of CPU for each gigabyte in a virtual machine. */
  static final double TOUCH_NANOS_PER_BYTE = 0.6;

  /**
   * G1 took 400 to 800 MB for benchmarks that make 0.6 to 4.6 GB of short-lived garbage a second.
   */
  static final long GUESSED_HEAP = 640L << 20;

  /** A heap's size leaves out one survivor space, and so moves by a few percent without growing. */
  static final double SAME_HEAP = 1.1;

  /** JMH keeps the result of each iteration in the fork, and so many fill a few megabytes. */
  static final int MOST_KEPT_TURNS = 5000;

  // The short rounds of a screen

  /**
   * A fork warms up until it is quiet, but for at least this long: the compiler works in bursts.
   */
  static final long SCREEN_LEAST_WARMUP = 300 * MS;

  /** A fork that is not quiet by then is read as it is. So is its rival. */
  static final long SCREEN_MOST_WARMUP = 1500 * MS;

  /** With more, the error is mostly the difference between the two forks. */
  static final int SCREEN_TRIALS = 30;

  // The control

  /** With the pilot's warm-up this makes 5 s of a fork's life, and costs a pair less than that. */
  static final long UNBROKEN_TIME = 3500 * MS;

  /** Each further stretch, where the first has left a doubt. */
  static final long FURTHER_TIME = 2500 * MS;

  /** Iterations of 10 ms side by side leave a fork 60% of its time for work. */
  static final long UNBROKEN_TRIAL_TIME = 50 * MS;

  /** The share of the budget that annotations, or many functions, can get for the unbroken run. */
  static final double UNBROKEN_SHARE = 1.0 / 6;

  /** The share that it can take to settle a doubt. The rest must hold three longer rounds. */
  static final double DOUBT_SHARE = 1.0 / 4;

  /** A verdict that comes this share of the budget late is better than none. */
  static final double OVERRUN_SHARE = 0.15;

  /** HotSpot's Tier4InvocationThreshold: a method without loops is not optimized before. */
  static final int COMPILED_CALLS = 5000;

  /** A compiler that works this share of the time does more than JMH's own code asks of it. */
  static final double BUSY_COMPILER = 0.5;

  /** Longer turns are close to an unbroken run, and too dear to compare with one. */
  static final long LONGEST_COMPARED_TURN = 250 * MS;

  /** A function runs alone for this long to show its speed, after a first iteration. */
  static final long ALONE_TIME = 100 * MS;

  /** How long it runs alone first, where its state may take time to come back after a wait. */
  static final long RECOVERY_TIME = 1000 * MS;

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

  /**
   * A verdict stands beside an unmended bias only if this many times the bias would not undo it.
   */
  static final double BIAS_MARGIN = 2;

  /** What the control has measured can take this many times as long in a later, slower fork. */
  static final int SPARE = 4;

  /** A noisy machine seldom slows an iteration so many times. */
  static final double STALL_SLOWDOWN = 2.5;

  /** Shorter stalls that matter come so often that any round holds several. */
  static final long SHORTEST_STALL = 30 * MS;

  /** A stall this many times shorter than the typical one is taken for the machine's. */
  static final int HICCUP = 3;

  /** Stalls that take less of a fork's time cannot be told from those of the machine. */
  static final double STALL_SHARE = 0.05;

  /** A round holds up to so many cycles from stall to stall. More rounds are worth more. */
  static final int MOST_CYCLES = 3;

  /** A round ends with a turn, so with this many it misses a whole cycle by 1% at most. */
  static final int TURNS_IN_CYCLE = 50;

  /** Stalls that follow the clock cost twice as much or more when a fork waits half of the time. */
  static final double OTHER_STALL_COST = 1.6;

  // Forks that are alive together

  /** More JVMs than this push each other out of the caches and keep the scheduler busy. */
  static final int MOST_FUNCTIONS = 32;

  /** The share of its own measured time that a fork, or a helper thread, may work unmeasured. */
  static final double IDLE_SHARE = 0.05;

  /** The system counts CPU time in ticks of 10 ms, so a few of them prove nothing. */
  static final long CPU_TICKS = 60 * MS;

  /** Starting a JVM waits for files about half of the time. */
  static final int STARTS_PER_CPU = 2;

  /** Below this rate of allocation, collecting would take well under 1% of the time. */
  static final double MUCH_GARBAGE_PER_SECOND = 100e6;

  /**
   * Trials that miss collections which take less of the time than this miss nothing that counts.
   */
  static final double CHEAP_COLLECTION = 0.01;

  // Preemption

  /** The share of a turn that its thread may wait for the CPU. Waking it up takes about 1%. */
  static final double TOLERATED_WAIT = 0.03;

  /** A round keeps this many trials, and a third of all, so that it still has a mean. */
  static final int FEWEST_KEPT_TRIALS = 10;

  /** A turn this many times as long as planned holds one of the benchmark's own long operations. */
  static final int LONG_TURN = 3;

  /** The count of waiting includes time outside the score, so it can never explain all of one. */
  static final double LEAST_UNDISTURBED = 0.25;
}
