package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Config.StoppingRule;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Ends the rounds of one suite whose number of rounds is not fixed. It keeps alpha although it
 * looks after every round.
 *
 * <p>A gate can fail at an early look, at the end of the budget, or after the last extra round.
 * With the early looks, each of the two ends spends all of alpha, and a gate tests at half of that.
 */
public final class Stopping {
  /** The number of rounds after which the first look is taken. */
  public static final int FIRST_LOOK = Look.SPENDING.firstLook();

  /** The most rounds that an undecided gate gets beyond the budget. */
  public static final int EXTRA_ROUNDS = 20;

  private final AnalysisOptions options;
  private final Settlement settlement;

  private final boolean allPairs;
  private Set<String> resting = Set.of();
  private Config.Limit limit = Config.Limit.BUDGET;
  private int lastRound;

  /**
   * Creates the rule for one suite.
   *
   * @param totalGated the comparisons against a reference, in all shards
   * @param allPairs whether pairs without the reference need a verdict too
   */
  public Stopping(Report.Kind kind, AnalysisOptions options, int totalGated, boolean allPairs) {
    this.options = options;
    this.allPairs = allPairs;
    settlement = new Settlement(kind, options, totalGated);
  }

  /**
   * Returns the rule with which the suite must end now, or nothing if it takes another round. A
   * suite that ends for any other reason ends with {@code BUDGET}.
   *
   * @param suite the suite so far, whose {@code config().rounds()} counts the finished rounds
   * @param budgetSpent whether the budget has no room for another round
   */
  public Optional<StoppingRule> after(Suite suite, boolean budgetSpent) {
    int rounds = suite.config().rounds();
    if (lastRound > 0) {
      return afterExtraRound(suite, rounds);
    }
    // The budget is asked first: an end that does not depend on the verdicts gets more of alpha.
    if (budgetSpent) {
      // An estimate beyond a margin stops a change, so it is first given the chance to fail or
      // clear.
      if (!settlement.gatesFailedOrCleared(SuiteSeries.of(suite, options, Look.ending(rounds)))) {
        lastRound = rounds + EXTRA_ROUNDS;
        limit = Config.Limit.EXTRA_ROUNDS;
        resting = Set.of();
        return Optional.empty();
      }
      return Optional.of(StoppingRule.BUDGET);
    }

    if (rounds < FIRST_LOOK) {
      return Optional.empty();
    }
    Set<String> open =
        settlement.open(SuiteSeries.of(suite, options, Look.after(rounds)), allPairs);
    resting =
        suite.definitions().stream()
            .map(Definition::name)
            .filter(name -> !open.contains(name))
            .collect(Collectors.toSet());
    return open.isEmpty() ? Optional.of(StoppingRule.SETTLED) : Optional.empty();
  }

  /** Returns what the rounds so far show. */
  public Optional<SoFar> soFar(Suite suite) {
    return settlement.nearest(SuiteSeries.of(suite, options, Look.ONLY));
  }

  /** Returns whether a function sits the next round out, because no open verdict needs it. */
  public boolean rests(String function) {
    return resting.contains(function);
  }

  /** Returns what ended a suite whose rule is {@code BUDGET}. */
  public Config.Limit limit() {
    return limit;
  }

  /** Returns the most rounds that the suite can reach beyond its budget, or 0 while within it. */
  public int lastRound() {
    return lastRound;
  }

  private Optional<StoppingRule> afterExtraRound(Suite suite, int rounds) {
    if (rounds >= lastRound) {
      return Optional.of(StoppingRule.BUDGET);
    }
    SuiteSeries series = SuiteSeries.of(suite, options, Look.after(rounds));
    if (settlement.gatesCleared(series)) {
      // No gate can fail here, so this end costs nothing of alpha.
      return Optional.of(StoppingRule.BUDGET);
    }
    return rounds >= FIRST_LOOK && settlement.gatesFailedOrCleared(series)
        ? Optional.of(StoppingRule.SETTLED)
        : Optional.empty();
  }
}
