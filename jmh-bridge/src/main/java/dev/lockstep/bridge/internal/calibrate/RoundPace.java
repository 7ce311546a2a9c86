package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.bridge.internal.control.ControlTuning;
import dev.lockstep.bridge.internal.control.Stalls;
import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.ForkTuning;
import dev.lockstep.bridge.internal.fork.Iteration;
import dev.lockstep.bridge.internal.fork.KeptBaselines;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.fork.Readiness;
import dev.lockstep.bridge.internal.fork.Stretch;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.Warmup;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Chooses the warm-up, the length of a trial and their number from what the pilot showed. */
final class RoundPace {

  /**
   * What the control asks of the rounds.
   *
   * @param ages for some functions, the warm-up in place of the one that the pilot's suggests
   * @param stalls for some functions, stalls of which a round must hold whole cycles
   * @param longIterations whether a trial lasts as long as an iteration of plain JMH
   */
  record Demands(
      boolean wholeForks,
      Map<String, Age> ages,
      Map<String, Stalls> stalls,
      boolean longIterations) {}

  private final SuitePlan suite;
  private final RoundRun pilot;
  private final List<ForkRun> functions;
  private final Demands demands;
  private final StartingHeap heap;
  private final long chosenTime;
  private final Map<String, Age> ages;
  private final double forkCost;
  private final double trialCost;
  private final int trials;

  /** Plans rounds that have {@code nanosLeft} of the budget. */
  RoundPace(
      SuitePlan suite,
      RoundRun pilot,
      Demands demands,
      StartingHeap heap,
      int cpus,
      long nanosLeft) {
    this.suite = suite;
    this.pilot = pilot;
    this.demands = demands;
    this.heap = heap;
    functions = pilot.finishedFunctions();
    chosenTime =
        functions.stream()
            .filter(fork -> isTimeOpen(fork.member))
            .mapToLong(fork -> leastTrialTime(fork, cpus))
            .max()
            .orElse(CalibrateTuning.TRIAL_TIME);
    ages = ages();
    forkCost = forkCost();
    trialCost = pilot.finished().stream().mapToDouble(this::turnCost).sum();
    Integer given = suite.functions().get(0).counts().trials();
    trials = given != null ? given : Math.max(usualTrials(nanosLeft), trialsForStalls(nanosLeft));
  }

  /** Returns the member as it takes part in the rounds. */
  Member paced(Member member) {
    return heap.appliedTo(member.with(warming(member), turns(member)));
  }

  /** Returns the wall time of a round. */
  double roundNanos() {
    return forkCost + trials * trialCost + stallCost(trials);
  }

  private Member.Warming warming(Member member) {
    Member.Warming before = member.warming();
    Age age = ages.getOrDefault(member.name(), Age.ZERO);
    if ((demands.ages().isEmpty() && demands.stalls().isEmpty())
        || !(before.rule() instanceof Warmup.UntilSteady rule)) {
      return new Member.Warming(before.rule(), age, before.limitNanos());
    }
    // What was seen outranks an annotation, whose fork would still be changing in plain JMH too.
    double wallShare =
        functions.stream()
            .mapToDouble(
                fork ->
                    (double) fork.trials().wallNanos()
                        / (double) Math.max(1, fork.trials().age().nanos()))
            .max()
            .orElse(1);
    long room = (long) (CalibrateTuning.SPARE * wallShare * (double) age.nanos());
    return new Member.Warming(rule.atLeast(room), age, Math.max(before.limitNanos(), room));
  }

  private Member.Turns turns(Member member) {
    long time = trialTime(member);
    Stalls stalls = demands.stalls().get(member.name());
    if (stalls == null && (demands.stalls().isEmpty() || demands.wholeForks())) {
      return new Member.Turns(trials, time);
    }
    // A function that stalls ends the round by its operations, however fast the machine is then.
    long operations =
        stalls == null ? 0 : cycles(member.name(), trials) * stalls.cycle().operations();
    return new Member.Turns(trials, time, CalibrateTuning.SPARE * trials, operations, false);
  }

  private boolean isTimeOpen(Member member) {
    Counts counts = suite.counts(member.name());
    return counts != null && counts.trialTimeNanos() == null;
  }

  /**
   * Long enough that fixtures and bookkeeping take little of a turn, and that threads overlap for
   * many operations.
   */
  private long leastTrialTime(ForkRun fork, int cpus) {
    long time = fork.member.turns().timeNanos();
    int threads = fork.member.fork().threads();
    Stretch turns = fork.trials();
    double operation =
        turns.median(turn -> (double) turn.measuredNanos() * threads / (double) turn.operations())
            * fork.member.fork().operationsPerInvocation();
    double overhead =
        turns.median(turn -> (double) (turn.wallNanos() - Math.max(time, turn.measuredNanos())));
    double wanted =
        Math.min(
            (double) CalibrateTuning.LONGEST_TRIAL_TIME,
            Math.max(
                CalibrateTuning.TURN_OVER_OVERHEAD * overhead,
                threads > 1 ? CalibrateTuning.OPERATIONS_IN_SHARED_TURN * operation : 0));
    boolean crowded = (threads > 1 && threads >= cpus) || fork.collectsConcurrently();
    Stalls own = demands.stalls().get(fork.name());
    if (threads > 1 && own != null) {
      // The other threads stop with the turn, so a stall of one must be small beside it.
      wanted =
          Math.max(
              wanted,
              (double)
                  Math.min(
                      CalibrateTuning.LONGEST_TRIAL_TIME,
                      CalibrateTuning.OPERATIONS_IN_SHARED_TURN * own.nanos()));
    }
    // A round that waits for stalls is long, and need not pay for thousands of turns.
    long cycle =
        demands.stalls().values().stream()
            .mapToLong(stalls -> stalls.cycle().nanos())
            .min()
            .orElse(0);
    wanted =
        Math.max(
            wanted,
            (double)
                Math.min(
                    ControlTuning.UNBROKEN_TRIAL_TIME, cycle / CalibrateTuning.TURNS_IN_CYCLE));
    long least =
        demands.longIterations()
            ? Counts.JMH_TIME
            : demands.wholeForks()
                ? CalibrateTuning.WHOLE_FORK_TRIAL_TIME
                : crowded ? CalibrateTuning.CROWDED_TRIAL_TIME : 0;
    return Math.max(
        Math.max(time, least),
        Math.round(wanted / (double) CalibrateTuning.TRIAL_TIME) * CalibrateTuning.TRIAL_TIME);
  }

  private Map<String, Age> ages() {
    Map<String, Age> least = new HashMap<>();
    for (ForkRun fork : functions) {
      Stalls stalls = demands.stalls().get(fork.name());
      least.put(
          fork.name(),
          demands
              .ages()
              .getOrDefault(fork.name(), ownAge(fork))
              .max(stalls == null ? Age.ZERO : stalls.lead()));
    }
    return Age.levelled(least, functions);
  }

  private Age ownAge(ForkRun fork) {
    if (fork.collectsConcurrently()) {
      // A concurrent collector gets faster for about a second, by less than its times scatter.
      return Age.ofTime(fork.warmup().age().nanos());
    }
    return heap.spares(fork)
        ? Readiness.reachedWithoutGrowth(fork.warmup(), fork.trials())
        : Readiness.reached(fork.warmup(), fork.trials());
  }

  /** Returns what a round costs beside its trials: starting, warming up and stopping its forks. */
  private double forkCost() {
    double spent = 0;
    double needed = 0;
    for (ForkRun fork : functions) {
      Stretch warmup = fork.warmup();
      long setup = warmup.part(0, Math.min(1, warmup.size())).wallNanos();
      spent += (double) warmup.wallNanos();
      needed += CalibrateTuning.TOUCH_NANOS_PER_BYTE * (double) heap.touchedBytes();
      needed +=
          (double)
              (fork.member.warmup() instanceof Warmup.Exact || fork.warmupCutShort()
                  ? warmup.wallNanos()
                  : setup
                      + 2 * ForkTuning.WINDOW
                      + ages.getOrDefault(fork.name(), Age.ZERO).nanos());
    }
    double lanes = Math.max(1, spent / (double) Math.max(1, pilot.warmupNanos()));
    // One function that warms up for long keeps its lane to itself.
    double longest = (double) ages.values().stream().mapToLong(Age::nanos).max().orElse(0);
    double startAndStop = (double) (pilot.wallNanos() - pilot.warmupNanos() - pilot.trialNanos());
    if (!demands.wholeForks()) {
      long kept = pilot.forks().stream().filter(fork -> KeptBaselines.canKeep(fork.member)).count();
      startAndStop *= 1 - (double) kept / pilot.forks().size();
    }
    return demands.wholeForks()
        ? startAndStop * lanes + needed
        : startAndStop + Math.max(longest, needed / lanes);
  }

  private double turnCost(ForkRun fork) {
    long longer = trialTime(fork.member) - fork.member.turns().timeNanos();
    return fork.turnNanos() + (double) longer;
  }

  /** Divides the time between more trials in a round and more rounds. */
  private int usualTrials(long nanosLeft) {
    Integer rounds = suite.rounds();
    double share =
        differClearly() || demands.wholeForks()
            ? CalibrateTuning.LEAST_TRIAL_SHARE
            : CalibrateTuning.TRIAL_SHARE;
    if (rounds == null) {
      // Fewer rounds would leave the t-test so few degrees of freedom that little is decided.
      double fitting = (double) nanosLeft / Stopping.FIRST_LOOK / forkCost - 1;
      share = Math.min(share, Math.max(CalibrateTuning.LEAST_TRIAL_SHARE, fitting));
    }
    double wanted = Math.min(CalibrateTuning.MOST_TRIALS, share * forkCost / trialCost);

    double fewest =
        Math.ceil(
            (double) CalibrateTuning.FEWEST_TRIALS_IN_ALL
                / Objects.requireNonNullElse(rounds, SuitePlan.FEWEST_ROUNDS));
    double least = demands.wholeForks() ? CalibrateTuning.FEWEST_TRIALS_IN_WHOLE_FORK : fewest;
    double affordable =
        trialCost < CalibrateTuning.SLOW_TRIAL
            ? Double.MAX_VALUE
            : (double) suite.budgetNanos()
                / trialCost
                / Objects.requireNonNullElse(rounds, Stopping.FIRST_LOOK + 1);
    return (int) Math.max(2, Math.min(affordable, Math.max(wanted, least)));
  }

  private boolean differClearly() {
    double[] times =
        functions.stream().mapToDouble(fork -> fork.trials().usual()).sorted().toArray();
    return times.length > 1
        && IntStream.range(1, times.length)
            .allMatch(i -> times[i] > CalibrateTuning.CLEAR_DIFFERENCE * times[i - 1]);
  }

  /** Returns trials for as many of the longest cycles as leave time for enough rounds, or one. */
  private int trialsForStalls(long nanosLeft) {
    double cycle =
        demands.stalls().keySet().stream()
            .mapToDouble(name -> stalls(name).fewestCycles() * trialsInCycle(name))
            .max()
            .orElse(0);
    double room = (double) nanosLeft / (2 * Stopping.FIRST_LOOK) - forkCost;
    double cycles = Math.floor(room / (cycle * trialCost + stallCost(cycle)));
    return cycle == 0
        ? 0
        : (int) Math.ceil(cycle * Math.max(1, Math.min(CalibrateTuning.MOST_CYCLES, cycles)));
  }

  private double stallCost(double trials) {
    return demands.stalls().keySet().stream()
        .mapToDouble(name -> (double) (cycles(name, trials) * stalls(name).nanos()))
        .sum();
  }

  private long cycles(String name, double trials) {
    return Math.max(1, Math.round(trials / trialsInCycle(name)));
  }

  /** Counts by operations, as fixtures can take most of a turn and one operation can outlast it. */
  private double trialsInCycle(String name) {
    ForkRun fork =
        functions.stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
    double pilotTurn =
        Math.max(
            (double) fork.member.turns().timeNanos(),
            fork.trials().median(Iteration::measuredNanos));
    double longer = Math.max(1, (double) trialTime(fork.member) / pilotTurn);
    return (double) stalls(name).cycle().operations()
        / (longer * fork.trials().median(Iteration::operations));
  }

  private Stalls stalls(String name) {
    return Objects.requireNonNull(demands.stalls().get(name));
  }

  private long trialTime(Member member) {
    return isTimeOpen(member) ? chosenTime : member.turns().timeNanos();
  }
}
