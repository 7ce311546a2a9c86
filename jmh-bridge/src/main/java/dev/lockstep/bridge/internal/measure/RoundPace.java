package dev.lockstep.bridge.internal.measure;

import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.Warmup;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Chooses the warm-up, the length of a trial and their number from what the pilot showed. */
final class RoundPace {
  private static final long LONGEST_TRIAL_TIME = TimeUnit.SECONDS.toNanos(1);

  /** Threads that fill the CPUs compete with the work around a turn; a longer one dilutes it. */
  private static final long CROWDED_TRIAL_TIME = TimeUnit.MILLISECONDS.toNanos(60);

  private RoundPace() {}

  /** Returns the members of the rounds, which have {@code nanosLeft} of the budget. */
  static List<Member> members(
      RoundRun pilot, SuitePlan suite, List<Member> members, int cpus, long nanosLeft) {
    Map<String, ForkRun> forks =
        pilot.finishedFunctions().stream()
            .collect(Collectors.toMap(fork -> fork.member.name(), fork -> fork));
    Map<String, Counts> fixed =
        suite.functions().stream()
            .collect(Collectors.toMap(FunctionPlan::name, FunctionPlan::counts));
    long chosenTime =
        forks.values().stream()
            .filter(
                fork ->
                    Objects.requireNonNull(fixed.get(fork.member.name())).trialTimeNanos() == null)
            .mapToLong(fork -> trialTime(fork, cpus))
            .max()
            .orElse(PilotPace.TRIAL_TIME);
    Map<String, Long> times = new HashMap<>();
    fixed.forEach(
        (name, counts) ->
            times.put(name, Objects.requireNonNullElse(counts.trialTimeNanos(), chosenTime)));
    double trialCost = 0;
    for (ForkRun fork : pilot.finished()) {
      long longer =
          times.getOrDefault(fork.member.name(), fork.member.trialTimeNanos())
              - fork.member.trialTimeNanos();
      trialCost += fork.median(iteration -> (double) iteration.wallNanos()) + (double) longer;
    }
    Map<String, Long> warmups = new HashMap<>();
    forks.forEach((name, fork) -> warmups.put(name, Settling.nanos(fork)));
    if (warmups.size() == 2) {
      // Nothing but their code may set the two apart, and they warm up side by side anyway.
      long longer = Collections.max(warmups.values());
      warmups.replaceAll((name, own) -> longer);
    }
    Integer given = suite.functions().get(0).counts().trials();
    int trials =
        given != null
            ? given
            : TrialCount.of(suite, pilot, forkCost(pilot, warmups), trialCost, nanosLeft);
    return members.stream()
        .map(
            member ->
                member.withPace(
                    warmups.getOrDefault(member.name(), 0L),
                    trials,
                    times.getOrDefault(member.name(), member.trialTimeNanos())))
        .toList();
  }

  /**
   * Long enough that fixtures and bookkeeping take little of a turn, and that threads overlap for
   * many operations.
   */
  private static long trialTime(ForkRun fork, int cpus) {
    long time = fork.member.trialTimeNanos();
    int threads = fork.member.fork().threads();
    double operation =
        fork.median(
                iteration ->
                    (double) iteration.measuredNanos() * threads / (double) iteration.operations())
            * fork.member.fork().operationsPerInvocation();
    double overhead =
        fork.median(
            iteration ->
                (double) (iteration.wallNanos() - Math.max(time, iteration.measuredNanos())));
    double wanted =
        Math.min(
            (double) LONGEST_TRIAL_TIME, Math.max(2 * overhead, threads > 1 ? 10 * operation : 0));
    boolean crowded = (threads > 1 && threads >= cpus) || fork.collectsConcurrently();
    long least = crowded ? Math.max(time, CROWDED_TRIAL_TIME) : time;
    return Math.max(
        least, Math.round(wanted / (double) PilotPace.TRIAL_TIME) * PilotPace.TRIAL_TIME);
  }

  /**
   * Returns what a round will cost beside its trials: the pilot's cost, less the warm-up that
   * proved needless.
   */
  private static double forkCost(RoundRun pilot, Map<String, Long> warmups) {
    double spent = 0;
    double needed = 0;
    for (ForkRun fork : pilot.finishedFunctions()) {
      double own = (double) fork.warmups.stream().skip(1).mapToLong(Iteration::wallNanos).sum();
      double start =
          (double) (2 * WarmupWatch.WINDOW_NANOS)
              + (fork.warmups.isEmpty() ? 0 : (double) fork.warmups.get(0).wallNanos());
      spent += start + own;
      needed +=
          start
              + (fork.member.warmup() instanceof Warmup.Exact
                  ? own
                  : Math.min(own, (double) warmups.getOrDefault(fork.member.name(), 0L)));
    }
    double needless = spent == 0 ? 0 : (double) pilot.warmupNanos() * (1 - needed / spent);
    return (double) (pilot.wallNanos() - pilot.trialNanos()) - needless;
  }
}
