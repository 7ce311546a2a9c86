package dev.lockstep.analysis.model;

import java.util.List;

/**
 * The schedule of a suite. Where functions differ, the counts and times are the largest.
 *
 * @param seed the seed of the run, from which every order is drawn
 * @param rounds the rounds that finished
 * @param trials the trials in a round
 * @param trialTimeNanos the length of a measured iteration; 0 in single-shot mode
 * @param warmup the warm-up iterations of a fork
 * @param warmupTimeNanos the length of a warm-up iteration
 * @param interleave what took turns
 * @param pinned whether the benchmark threads were pinned to one CPU
 * @param pilot whether a pilot round, which is not in the results, chose counts and times
 * @param stoppingRule what ended the suite
 * @param budgetSeconds the wall time allowed, or NaN with fixed rounds
 * @param elapsedSeconds the wall time used
 * @param control whether the pilot checked the schedule against an unbroken run; since 0.2.0
 * @param randomLayout whether the place of the data in memory was drawn for each fork; since 0.2.0
 * @param longestForkSeconds how long the function that was watched least ran in its longest fork,
 *     or NaN if that is not known: a rarer cost cannot have been seen; since 0.2.0
 * @param addedJvmArgs the JVM flags that Lockstep added to every fork; since 0.2.0
 */
public record Config(
    long seed,
    int rounds,
    int trials,
    long trialTimeNanos,
    int warmup,
    long warmupTimeNanos,
    Interleave interleave,
    boolean pinned,
    boolean pilot,
    StoppingRule stoppingRule,
    double budgetSeconds,
    double elapsedSeconds,
    boolean control,
    boolean randomLayout,
    double longestForkSeconds,
    List<String> addedJvmArgs) {

  /** Creates one without a control or a random layout. */
  public Config(
      long seed,
      int rounds,
      int trials,
      long trialTimeNanos,
      int warmup,
      long warmupTimeNanos,
      Interleave interleave,
      boolean pinned,
      boolean pilot,
      StoppingRule stoppingRule,
      double budgetSeconds,
      double elapsedSeconds) {
    this(
        seed,
        rounds,
        trials,
        trialTimeNanos,
        warmup,
        warmupTimeNanos,
        interleave,
        pinned,
        pilot,
        stoppingRule,
        budgetSeconds,
        elapsedSeconds,
        false,
        false,
        Double.NaN,
        List.of());
  }

  /**
   * Copies the flags.
   *
   * @since 0.2.0
   */
  public Config {
    addedJvmArgs = List.copyOf(addedJvmArgs);
  }

  /** What takes turns. */
  public enum Interleave {
    /** Iterations of forks that are alive together. */
    ITERATIONS,
    /** Whole forks. */
    FORKS,
    /** Nothing: the scores come from result files. */
    NONE
  }

  /** What ended a suite. It decides how much of alpha the last look at the data may use. */
  public enum StoppingRule {
    /** The number of rounds was fixed beforehand, so the tests are plain t-tests. */
    FIXED,
    /** A look after the last round found the verdicts settled. */
    SETTLED,
    /**
     * The verdicts were looked at after each round until the time ran out, a gate's extra rounds
     * ended, or the run was cut short.
     */
    BUDGET
  }
}
