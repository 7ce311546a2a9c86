package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.Statistics;
import dev.lockstep.analysis.internal.Stopping;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.Warmup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the counts and times that flags and annotations leave open: first for the pilot, then
 * from it.
 */
final class Pacing {
  private static final long MILLISECOND = 1_000_000;
  private static final long TRIAL_TIME = 10 * MILLISECOND;

  /** A profiler's figures include JMH's work around each iteration, which a longer one dilutes. */
  private static final long PROFILED_TRIAL_TIME = 50 * MILLISECOND;

  private static final long LONGEST_TRIAL_TIME = 1000 * MILLISECOND;
  private static final long BASELINE_TRIAL_TIME = MILLISECOND;
  private static final long BASELINE_WARMUP_STEP = 10 * MILLISECOND;
  private static final long PILOT_WARMUP = 1500 * MILLISECOND;
  private static final long SHORTEST_WARMUP_LIMIT = 2500 * MILLISECOND;
  private static final int PILOT_TRIALS = 12;
  private static final int FEWEST_TRIALS_IN_ALL = 30;
  private static final int MOST_TRIALS = 200;

  /** Functions this many times apart are settled by few trials. */
  private static final double CLEAR = 1.25;

  /**
   * How much forks of the same code differ. One round cannot show it, so this is a typical value.
   */
  private static final double BETWEEN_FORKS = 0.005;

  private Pacing() {}

  /** Returns the members of the pilot, or of every round if nothing is left open. */
  static List<Member> initial(SuitePlan suite, boolean profiled, int cpus) {
    int side = Math.max(1, cpus / suite.threads());
    int waves = (suite.functions().size() + side - 1) / side;
    long limit =
        Math.max(
            SHORTEST_WARMUP_LIMIT, suite.budgetNanos() / (2L * SuitePlan.FEWEST_ROUNDS * waves));
    List<Member> members = new ArrayList<>();
    for (FunctionPlan function : suite.functions()) {
      Counts counts = function.counts();
      // A flat curve does not prove a steady state, so the pilot sees all of an annotated warm-up.
      long least =
          counts.warmup() instanceof Warmup.UntilSteady rule && rule.annotated()
              ? rule.ceilingNanos()
              : PILOT_WARMUP;
      members.add(
          new Member(
              function.name(),
              function.fork(),
              counts.warmup(),
              least,
              limit,
              Objects.requireNonNullElse(counts.trials(), PILOT_TRIALS),
              Objects.requireNonNullElse(
                  counts.trialTimeNanos(), profiled ? PROFILED_TRIAL_TIME : TRIAL_TIME),
              Objects.requireNonNullElse(counts.rounds(), Integer.MAX_VALUE),
              false));
    }
    int trials = members.stream().mapToInt(Member::trials).max().orElseThrow();
    boolean singleShot = suite.mode() == Mode.SINGLE_SHOT_TIME;
    Warmup warmup =
        singleShot
            ? members.get(0).warmup()
            : new Warmup.UntilSteady(BASELINE_WARMUP_STEP, 1, PILOT_WARMUP, false);
    suite
        .baselines()
        .forEach(
            (name, fork) ->
                members.add(
                    new Member(
                        name,
                        fork,
                        warmup,
                        0,
                        PILOT_WARMUP,
                        trials,
                        singleShot ? 0 : BASELINE_TRIAL_TIME,
                        Integer.MAX_VALUE,
                        false)));
    return members;
  }

  /** Returns the members of the rounds, paced by what the pilot showed. */
  static List<Member> after(RoundRun pilot, SuitePlan suite, List<Member> members) {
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
            .mapToLong(Pacing::trialTime)
            .max()
            .orElse(TRIAL_TIME);
    Map<String, Long> times = new HashMap<>();
    fixed.forEach(
        (name, counts) ->
            times.put(name, Objects.requireNonNullElse(counts.trialTimeNanos(), chosenTime)));
    double trialCost = 0;
    for (ForkRun fork : pilot.finished()) {
      long longer =
          times.getOrDefault(fork.member.name(), fork.member.trialTimeNanos())
              - fork.member.trialTimeNanos();
      trialCost += median(fork, iteration -> (double) iteration.wallNanos()) + (double) longer;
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
            : trials(
                suite,
                spread(List.copyOf(forks.values())),
                differClearly(forks.values()),
                forkCost(pilot, warmups),
                trialCost);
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
  private static long trialTime(ForkRun fork) {
    long time = fork.member.trialTimeNanos();
    int threads = fork.member.fork().threads();
    double operation =
        median(
                fork,
                iteration ->
                    (double) iteration.measuredNanos() * threads / (double) iteration.operations())
            * fork.member.fork().operationsPerInvocation();
    double overhead =
        median(
            fork,
            iteration ->
                (double) (iteration.wallNanos() - Math.max(time, iteration.measuredNanos())));
    double wanted =
        Math.min(
            (double) LONGEST_TRIAL_TIME, Math.max(2 * overhead, threads > 1 ? 10 * operation : 0));
    return Math.max(time, Math.round(wanted / (double) TRIAL_TIME) * TRIAL_TIME);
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
    return (double) (pilot.wallNanos() - pilot.trialNanos()) * (spent == 0 ? 1 : needed / spent);
  }

  /**
   * The error after a given time is least with sqrt(forkCost / trialCost) * within / between trials
   * a round, as in any two-stage sample.
   */
  private static int trials(
      SuitePlan suite, double within, boolean clear, double forkCost, double trialCost) {
    double best = Math.sqrt(forkCost / trialCost) * within / BETWEEN_FORKS;
    // Beyond these bounds the error hardly changes, whatever the variances really are.
    double timeShare = clear ? 0.3 : Math.min(Math.max(best * trialCost / forkCost, 0.8), 1.5);
    double bounded = Math.min(MOST_TRIALS, timeShare * forkCost / trialCost);
    Integer rounds = suite.rounds();
    int fewest =
        (FEWEST_TRIALS_IN_ALL - 1) / (rounds == null ? SuitePlan.FEWEST_ROUNDS : rounds) + 1;
    double affordable =
        (double) suite.budgetNanos()
            / trialCost
            / (rounds == null ? Stopping.FIRST_LOOK + 1 : rounds);
    return (int)
        Math.max(
            2,
            Math.min(
                Math.max(bounded, fewest), Math.max(affordable, trialCost < 1e8 ? fewest : 0)));
  }

  private static boolean differClearly(Collection<ForkRun> forks) {
    double[] times =
        forks.stream().mapToDouble(fork -> median(fork, Iteration::nanosPerOp)).sorted().toArray();
    return times.length > 1
        && IntStream.range(1, times.length).allMatch(i -> times[i] > CLEAR * times[i - 1]);
  }

  /**
   * Returns the relative standard deviation of a trial, without what all functions of the trial
   * share.
   */
  private static double spread(List<ForkRun> forks) {
    int trials = forks.stream().mapToInt(fork -> fork.trials.size()).min().orElse(0);
    double variance = 0;
    for (int i = 0; i < forks.size(); i++) {
      List<Iteration> one = forks.get(i).trials;
      List<Iteration> next = forks.get((i + 1) % forks.size()).trials;
      double[] logs =
          IntStream.range(0, trials)
              .mapToDouble(
                  t ->
                      Math.log(
                          one.get(t).nanosPerOp()
                              / (forks.size() == 1 ? 1 : next.get(t).nanosPerOp())))
              .toArray();
      variance +=
          trials < 2 ? 0 : Math.pow(Statistics.standardDeviation(logs), 2) / 2 / forks.size();
    }
    return Double.isFinite(variance) ? Math.sqrt(variance) : 0;
  }

  private static double median(ForkRun fork, ToDoubleFunction<Iteration> part) {
    double[] sorted = fork.trials.stream().mapToDouble(part).sorted().toArray();
    return sorted[(sorted.length - 1) / 2];
  }
}
