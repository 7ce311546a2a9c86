package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A suite that is to be measured.
 *
 * @param baselines the baselines by name
 * @param budgetNanos its wall time where rounds are not fixed; it also bounds the warm-up
 * @param warnings what the plan alone shows
 */
public record SuitePlan(
    String name,
    String benchmark,
    Mode mode,
    Map<String, String> params,
    int threads,
    List<FunctionPlan> functions,
    Map<String, ForkSpec> baselines,
    long budgetNanos,
    List<Warning> warnings) {

  /** The fewest rounds that a budget can leave. */
  public static final int FEWEST_ROUNDS = 3;

  /** The least that an unbroken run lasts. It holds a cost that comes every few seconds. */
  public static final long UNBROKEN_NANOS = TimeUnit.SECONDS.toNanos(4);

  /** A verdict that comes this share of the budget late is better than none. */
  public static final double OVERRUN_SHARE = 0.15;

  private static final long FORK_START_GUESS = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long OPEN_PHASE_GUESS = TimeUnit.MILLISECONDS.toNanos(500);

  /** Returns the number of rounds, or null if the stopping rule decides. */
  public @Nullable Integer rounds() {
    return functions.stream()
        .map(function -> function.counts().rounds())
        .filter(Objects::nonNull)
        .max(Integer::compare)
        .orElse(null);
  }

  /** Returns what is fixed for the function of this name, or null for a baseline. */
  public @Nullable Counts counts(String function) {
    return functions.stream()
        .filter(one -> one.name().equals(function))
        .map(FunctionPlan::counts)
        .findFirst()
        .orElse(null);
  }

  /** Returns whether a flag or an annotation fixes the trials of a round. */
  public boolean hasGivenTrials() {
    return functions.stream().anyMatch(function -> function.counts().trials() != null);
  }

  public int warmupRounds() {
    return functions.stream()
        .mapToInt(function -> function.counts().warmupRounds())
        .max()
        .orElse(0);
  }

  /** Returns whether its rounds choose a count or a time, which calls for the check. */
  public boolean pacesItself() {
    return functions.stream().anyMatch(function -> function.counts().isOpen());
  }

  /**
   * Returns a guess at the wall time, the same on every machine. It assumes that a budget is spent.
   */
  public long expectedNanos() {
    return rounds() == null ? Math.max(leastNanos(), budgetNanos) : leastNanos();
  }

  /** Returns the same suite with another budget. */
  public SuitePlan withBudget(long budgetNanos) {
    return new SuitePlan(
        name, benchmark, mode, params, threads, functions, baselines, budgetNanos, warnings);
  }

  /** Returns a guess at the wall time of the check and the fewest rounds that it can have. */
  public long leastNanos() {
    int rounds = Objects.requireNonNullElse(rounds(), FEWEST_ROUNDS) + warmupRounds();
    long check = Math.min(budgetNanos / 4, UNBROKEN_NANOS * Math.max(1, functions.size() - 1));
    return rounds * roundNanos() + (pacesItself() ? check : 0);
  }

  /** Returns the most that one step may take, such as a warm-up: half of a third of the budget. */
  public long stepNanos() {
    return budgetNanos / (2 * FEWEST_ROUNDS);
  }

  /** Returns a guess at the wall time of one round. */
  long roundNanos() {
    long round = baselines.size() * FORK_START_GUESS;
    for (FunctionPlan function : functions) {
      Counts counts = function.counts();
      round += FORK_START_GUESS;
      round +=
          counts.warmup() instanceof Warmup.Exact exact
              ? exact.mostIterations() * exact.timeNanos()
              : OPEN_PHASE_GUESS;
      long trialTime =
          Objects.requireNonNullElse(counts.trialTimeNanos(), TimeUnit.MILLISECONDS.toNanos(10));
      round +=
          counts.trials() != null
              ? counts.trials() * trialTime
              : Math.max(OPEN_PHASE_GUESS, 2 * trialTime);
    }
    return round;
  }
}
