package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.internal.door.Stopping;
import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Measures one suite: the pilot, then rounds until their number, the verdicts or the budget ends
 * them.
 */
public final class SuiteRunner {

  /** Hears from the runner at moments when nothing is measured. */
  public interface Observer {
    /**
     * Reports the rounds that have finished, and an estimate of the most time that the suite has
     * left.
     */
    void progress(int rounds, long nanosLeft);

    /** Says why the suite does not go as planned. A remark that is repeated is shown once. */
    void remark(String text);

    /** Reports that {@link #suite} has grown. */
    void roundFinished();
  }

  private final Plan plan;
  private final SuitePlan suite;
  private final Rig rig;
  private final Observer observer;
  private final SuiteRecord record;
  private final Stopping stopping;
  private final boolean failFast;
  private final boolean choosesInterleave;
  private final long start;
  private List<Member> members;
  private Config.Interleave interleave;
  private Config.StoppingRule rule;
  private boolean pin;
  private long roundsNanos;
  private long expectedEnd;

  public SuiteRunner(Plan plan, SuitePlan suite, Rig rig, Observer observer) {
    this.plan = plan;
    this.suite = suite;
    this.rig = rig;
    this.observer = observer;
    Settings settings = plan.request().settings();
    record = new SuiteRecord(suite);
    stopping =
        new Stopping(
            plan.request().kind(),
            plan.request().analysis(),
            plan.totalSuites(),
            plan.totalGated());
    failFast = plan.request().jmh().shouldFailOnError().orElse(false);
    choosesInterleave = settings.interleave() == null;
    interleave = Objects.requireNonNullElse(settings.interleave(), Config.Interleave.ITERATIONS);
    rule = suite.rounds() == null ? Config.StoppingRule.BUDGET : Config.StoppingRule.FIXED;
    pin = settings.pin();
    members = PilotPace.members(suite, rig.cpus());
    start = rig.nanoTime();
    expectedEnd = start + suite.expectedNanos();
  }

  /** Returns what has been measured so far, also after a cancellation. */
  public MeasuredSuite suite() {
    return record.suite(
        members, plan.request().settings(), interleave, rule, rig.nanoTime() - start);
  }

  /** Measures the suite, and returns false if {@code -foe} ends the whole run. */
  public boolean run() {
    if (choosesInterleave) {
      Coexistence.foreseen(suite, plan.externalProfilers(), rig.availableBytes())
          .ifPresent(this::useWholeForks);
    }
    int leftOut = suite.warmupRounds() + (suite.needsPilot() ? 1 : 0);
    for (int number = -leftOut; !playing().isEmpty(); number++) {
      boolean pilot = suite.needsPilot() && number == -1;
      RoundRun round =
          number == -leftOut
              ? firstRound(number, pilot)
              : round(playing(), number, pilot, failFast);
      record.addFailures(round.forks());
      if (failFast && record.hasFailures()) {
        return false;
      }
      if (round.finishedFunctions().isEmpty()) {
        break;
      }
      if (pilot) {
        long nanosLeft = start + suite.budgetNanos() - rig.nanoTime();
        members = RoundPace.members(round, suite, members, rig.cpus(), nanosLeft);
      } else if (number >= 0) {
        keep(round);
        boolean done = isDone();
        observer.roundFinished();
        if (done) {
          break;
        }
      }
    }
    return true;
  }

  /**
   * Runs the first round, and runs it again as whole forks if they prove unable to be alive
   * together.
   */
  private RoundRun firstRound(int number, boolean pilot) {
    if (!choosesInterleave || interleave == Config.Interleave.FORKS) {
      return round(playing(), number, pilot, failFast);
    }
    boolean rivals = suite.functions().size() > 1;
    RoundRun round =
        runner(number, pilot, failFast)
            .byIterations(
                playing().stream().map(member -> member.withMayStall(rivals)).toList(),
                pin,
                rig.availableBytes());
    Optional<String> reason =
        Optional.ofNullable(round.crowded())
            .or(() -> rivals ? failsOnlyInCompany(round, number) : Optional.empty())
            .or(() -> Coexistence.worksWhileWaiting(round));
    if (reason.isEmpty()) {
      return round;
    }
    useWholeForks(reason.get());
    // A failure that other forks cannot explain stands, even if it would not happen again.
    record.addFailures(
        round.forks().stream()
            .filter(fork -> fork.failure != null && !fork.failure.suspectsOthers())
            .toList());
    return round(playing(), number, pilot, failFast);
  }

  private Optional<String> failsOnlyInCompany(RoundRun round, int number) {
    for (ForkRun fork : round.forks()) {
      if (fork.failure != null && fork.failure.suspectsOthers()) {
        ForkRun alone =
            runner(number, false, false)
                .byForks(List.of(fork.member.withMayStall(false)))
                .forks()
                .get(0);
        if (alone.failure == null) {
          return Optional.of(
              fork.member.name()
                  + " runs alone but failed beside the others ("
                  + fork.failure.text().lines().findFirst().orElse("")
                  + ")");
        }
        fork.failure = new ForkFailure(alone.failure.text(), false);
      }
    }
    return Optional.empty();
  }

  private void useWholeForks(String reason) {
    interleave = Config.Interleave.FORKS;
    record.observations.warn(Warnings.wholeForks(reason));
  }

  private RoundRun round(List<Member> playing, int number, boolean pilot, boolean failFast) {
    RoundRunner runner = runner(number, pilot, failFast);
    return interleave == Config.Interleave.FORKS
        ? runner.byForks(playing)
        : runner.byIterations(playing, pin, Long.MAX_VALUE);
  }

  /**
   * A round's orders depend on the seed, the suite and its number alone, not on how long anything
   * took.
   */
  private RoundRunner runner(int number, boolean pilot, boolean failFast) {
    long suiteSeed =
        new SplittableRandom(plan.request().settings().seed()).nextLong()
            + ((long) suite.name().hashCode() << 32);
    Random random = new Random(new SplittableRandom(suiteSeed + number).nextLong());
    return new RoundRunner(
        rig,
        random,
        pilot,
        failFast,
        () -> observer.progress(record.rounds(), Math.max(0, expectedEnd - rig.nanoTime())));
  }

  /** Returns who takes part in the next round: nobody once no function is left. */
  private List<Member> playing() {
    List<Member> playing =
        members.stream()
            .filter(member -> !record.hasFailed(member.name()) && record.rounds() < member.rounds())
            .toList();
    return playing.stream().allMatch(member -> member.fork().isBaseline()) ? List.of() : playing;
  }

  private void keep(RoundRun round) {
    record.addTimes(round);
    roundsNanos += round.wallNanos();
    if (interleave == Config.Interleave.ITERATIONS) {
      Coexistence.worksWhileWaiting(round)
          .ifPresent(reason -> record.observations.warn(Warnings.busyWhileWaiting(reason)));
    }
    List<String> starters =
        round.finishedFunctions().stream()
            .filter(fork -> fork.sum(Iteration.Activity::threadsStarted) > 0)
            .map(fork -> fork.member.name())
            .toList();
    if (round.pinned() && !starters.isEmpty()) {
      pin = false;
      record.observations.warn(Warnings.threadsWhilePinned(starters));
    }
  }

  private boolean isDone() {
    long typical = roundsNanos / record.rounds();
    Integer fixed = suite.rounds();
    if (fixed != null) {
      expectedEnd = rig.nanoTime() + typical * (fixed - record.rounds());
      return record.rounds() >= fixed;
    }
    expectedEnd =
        Math.max(
            start + suite.budgetNanos(),
            rig.nanoTime() + typical * (SuitePlan.FEWEST_ROUNDS - record.rounds()));
    boolean spent =
        record.rounds() >= SuitePlan.FEWEST_ROUNDS
            && rig.nanoTime() + typical - start > suite.budgetNanos();
    Optional<Config.StoppingRule> end = stopping.after(suite(), spent);
    if (end.isEmpty() && stopping.lastRound() > 0) {
      expectedEnd = rig.nanoTime() + typical * (stopping.lastRound() - record.rounds());
      observer.remark(
          "The budget is spent, but the slowdown lies above the gate's margin. Measuring on until it fails or clears, for at most "
              + Stopping.EXTRA_ROUNDS
              + " more rounds.");
    }
    rule = end.orElse(rule);
    return end.isPresent();
  }
}
