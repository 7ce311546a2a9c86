package dev.lockstep.analysis.model;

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
    double elapsedSeconds) {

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
     * The verdicts were looked at after each round until the time ran out or the run was cut short.
     */
    BUDGET
  }
}
