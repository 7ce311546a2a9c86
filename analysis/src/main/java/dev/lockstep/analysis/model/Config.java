package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of a suite. Where functions differ, the counts and times are the largest.
 *
 * @param seed the seed of the run, from which every order is drawn
 * @param rounds the rounds that finished
 * @param trials the trials in a round
 * @param trialTimeNanos the length of a measured iteration; 0 in single-shot mode
 * @param warmup the warm-up iterations of a fork
 * @param warmupTimeNanos the length of a warm-up iteration
 * @param setup how the forks ran
 * @param ending how the rounds ended
 */
public record Config(
    long seed,
    int rounds,
    int trials,
    long trialTimeNanos,
    int warmup,
    long warmupTimeNanos,
    @JsonUnwrapped Setup setup,
    @JsonUnwrapped Ending ending) {
  /**
   * How the forks ran.
   *
   * @param interleave what took turns
   * @param pinned whether the benchmark threads were pinned to one CPU
   * @param pilot whether a pilot round chose counts and times, as up to release 0.3.0
   * @param control whether the schedule was checked against an unbroken run
   * @param agedSeconds the least warm-up of aged rounds, or 0
   * @param unbroken whether the rounds ran without a break, in place of short turns
   * @param randomLayout whether the place of the data in memory was drawn for each fork
   * @param longestForkSeconds how long the function that was watched least ran in its longest fork,
   *     or NaN if that is not known: a rarer cost cannot have been seen
   * @param addedJvmArgs the JVM flags that Lockstep added to every fork
   */
  public record Setup(
      Interleave interleave,
      boolean pinned,
      boolean pilot,
      boolean control,
      double agedSeconds,
      boolean unbroken,
      boolean randomLayout,
      double longestForkSeconds,
      List<String> addedJvmArgs) {
    /** That of scores from result files. */
    public static final Setup IMPORTED =
        new Setup(Interleave.NONE, false, false, false, 0, false, false, Double.NaN, List.of());

    /** Copies the flags. */
    public Setup {
      addedJvmArgs = List.copyOf(addedJvmArgs);
    }
  }

  /**
   * How the rounds ended.
   *
   * @param stoppingRule what ended the suite
   * @param alphaSpending how the looks at the data shared alpha
   * @param limit what ended a suite whose rule is {@code BUDGET}; null with another rule, or if it
   *     is not known
   * @param budgetSeconds the wall time allowed, or NaN with fixed rounds
   * @param elapsedSeconds the wall time used
   */
  public record Ending(
      StoppingRule stoppingRule,
      AlphaSpending alphaSpending,
      @Nullable Limit limit,
      double budgetSeconds,
      double elapsedSeconds) {
    /** That of scores from result files. */
    public static final Ending IMPORTED =
        new Ending(StoppingRule.FIXED, AlphaSpending.LAN_DEMETS, null, Double.NaN, Double.NaN);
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

  /** How the looks at the data share alpha. A stored report keeps the rule of its run. */
  public enum AlphaSpending {
    /** Looks begin at the fifth round, and their levels add up to alpha. */
    UNION_BOUND(5),
    /** They begin at the fifth, and each is charged for the false alarms that it adds. */
    LAN_DEMETS(5),
    /** The same from the third round, which is how runs look today. */
    @JsonProperty("lan-demets-from-3")
    LAN_DEMETS_FROM_3(3);

    private final int firstLook;

    AlphaSpending(int firstLook) {
      this.firstLook = firstLook;
    }

    /** Returns the number of rounds after which the first look is taken. */
    public int firstLook() {
      return firstLook;
    }
  }

  /** What ends a suite before its verdicts are settled. */
  public enum Limit {
    /** Its budget had no room for another round. */
    BUDGET,
    /** It had the rounds that a suspect of the screen got up to release 0.3.0. */
    SUSPECT_ROUNDS,
    /** A gate's extra rounds beyond the budget ended. */
    EXTRA_ROUNDS,
    /** Its schedule was not trusted, so no number of rounds would have given a verdict. */
    UNTRUSTED,
    /** The total budget was spent. */
    TOTAL_BUDGET,
    /** The run was stopped. */
    CUT_SHORT
  }
}
