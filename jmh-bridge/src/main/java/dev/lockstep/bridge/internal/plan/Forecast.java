package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.internal.words.Numbers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Says how long a plan will take, and what the user should know of that before it starts. */
public record Forecast(Plan plan) {
  /** A short round costs 0.7 of a usual one, and a benchmark gets 1.3 of them. */
  private static final double SCREEN_ROUNDS = 0.9;

  /** A comparison that takes longer is worth screening. */
  private static final Duration LONG = Duration.ofMinutes(10);

  /** Returns a guess at the wall time that screening a suite takes. */
  public static long screenNanos(SuitePlan suite) {
    return (long) (SCREEN_ROUNDS * (double) suite.roundNanos());
  }

  /** Returns a guess at the wall time that testing a suspect takes. */
  public static long testNanos(SuitePlan suite) {
    return Math.min(
        suite.expectedNanos(),
        suite.leastNanos()
            + (Stopping.SUSPECT_ROUNDS - SuitePlan.FEWEST_ROUNDS) * suite.roundNanos());
  }

  /** Returns the estimate for one suite, such as "up to 60 s". */
  public String of(SuitePlan suite) {
    if (plan.request().screens()) {
      return "about " + time(screenNanos(suite)) + " to screen";
    }
    TotalBudget total = total();
    if (total == null || suite.rounds() != null || hasOwnBudget(suite)) {
      return (suite.rounds() == null ? "up to " : "about ") + time(suite.expectedNanos());
    }
    return "at least " + time(suite.leastNanos());
  }

  /** Returns the estimate for the whole plan. */
  public String ofAll() {
    TotalBudget total = total();
    if (plan.request().screens()) {
      String screen = "about " + time(sum(Forecast::screenNanos)) + " to screen";
      return total == null
          ? screen
              + ", and "
              + time(sum(Forecast::testNanos) / Math.max(1, plan.suites().size()))
              + " for each suspect"
          : screen + ", and up to " + time(total.time()) + " in all";
    }
    long expected = sum(SuitePlan::expectedNanos);
    if (total != null
        && (expected > total.time().toNanos()
            || !plan.suites().stream().allMatch(this::hasOwnBudget))) {
      return "up to " + time(total.time());
    }
    return (plan.suites().stream().anyMatch(suite -> suite.rounds() == null) ? "up to " : "about ")
        + time(expected);
  }

  /** Returns whether a suite keeps its own limit, however much of a total budget is left. */
  public boolean hasOwnBudget(SuitePlan suite) {
    return plan.request().screens()
        || plan.request().settings().budget() != null
        || suite.rounds() != null
        || suite.functions().size() == 1;
  }

  /**
   * Returns what to say before the start.
   *
   * @param nanosLeft what remains of the total budget
   * @param pending tests which suites have not been measured by an earlier command
   */
  public List<String> advice(long nanosLeft, Predicate<SuitePlan> pending) {
    List<String> advice = new ArrayList<>();
    Request request = plan.request();
    Duration budget = request.settings().budget();
    long least = plan.suites().stream().mapToLong(SuitePlan::leastNanos).max().orElse(0);
    if (budget != null && least > budget.toNanos()) {
      advice.add(
          "--budget is too short for the %s rounds that a suite gets at least. Expect about %s for a suite."
              .formatted(SuitePlan.FEWEST_ROUNDS, time(least)));
    }
    overTotal(nanosLeft, plan.suites().stream().filter(pending).toList()).ifPresent(advice::add);
    if (request.kind() != Report.Kind.RUN
        && !request.screens()
        && sum(SuitePlan::expectedNanos) > LONG.toNanos()) {
      advice.add(
          "Testing every benchmark takes %s. --screen takes about %s and then tests only the suspects; --total-budget TIME sets a limit."
              .formatted(ofAll(), time(sum(Forecast::screenNanos))));
    }
    String across = plan.betterAcross();
    if (across != null) {
      advice.add(
          "Most suites have one function, so nothing is compared in them. --across "
              + across
              + (across.equals(Across.CLASSES)
                  ? " compares the methods of one name in different classes."
                  : " compares the values of that parameter."));
    }
    return advice;
  }

  private Optional<String> overTotal(long nanosLeft, List<SuitePlan> suites) {
    TotalBudget total = total();
    boolean screens = plan.request().screens();
    ToLongFunction<SuitePlan> cost = screens ? Forecast::screenNanos : SuitePlan::leastNanos;
    long needed = suites.stream().mapToLong(cost).sum();
    if (total == null || suites.isEmpty() || needed <= nanosLeft) {
      return Optional.empty();
    }
    // A shard holds whole suites, and one that screens must have time to test a suspect too.
    long room = screens ? Math.max(nanosLeft / 2, nanosLeft - testNanos(suites.get(0))) : nanosLeft;
    long each = room / (needed / suites.size());
    long shards = each < 1 ? 0 : (plan.totalSuites() + each - 1) / each;
    return Optional.of(
        (screens
                ? "Screening " + Numbers.count(suites.size(), "benchmark") + " takes about "
                : "The fewest rounds of " + Numbers.count(suites.size(), "suite") + " take about ")
            + time(needed)
            + ", which does not fit in --total-budget "
            + time(total.time())
            + ". What is not reached will be listed, and --resume goes on from there. "
            + (shards < 2
                ? "No number of shards would do with so little time."
                : "%s shards would do: --shard 1/%s to %s/%s."
                    .formatted(shards, shards, shards, shards)));
  }

  private @Nullable TotalBudget total() {
    return plan.request().settings().totalBudget();
  }

  private long sum(ToLongFunction<SuitePlan> cost) {
    return plan.suites().stream().mapToLong(cost).sum();
  }

  private static String time(long nanos) {
    return time(Duration.ofNanos(nanos));
  }

  /** Returns a wall time as people say it, such as "3 min". */
  public static String time(Duration time) {
    long seconds = (time.toMillis() + 999) / 1000;
    if (seconds < 120) {
      return seconds + " s";
    }
    if (seconds < 600 && seconds % 60 != 0) {
      return seconds / 60 + " min " + seconds % 60 + " s";
    }
    long minutes = (seconds + 30) / 60;
    return minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
