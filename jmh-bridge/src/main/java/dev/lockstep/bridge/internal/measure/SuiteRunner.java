package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.internal.door.Stopping;
import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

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
  private final List<Bias> biases = new ArrayList<>();
  private Schedule schedule;
  private @Nullable Remedies remedies;
  private Config.StoppingRule rule;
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
    rule = suite.rounds() == null ? Config.StoppingRule.BUDGET : Config.StoppingRule.FIXED;
    schedule =
        new Schedule(
            PilotPace.members(suite, rig.cpus()),
            Objects.requireNonNullElse(settings.interleave(), Config.Interleave.ITERATIONS),
            settings.pin(),
            List.of());
    start = rig.nanoTime();
    expectedEnd = start + suite.expectedNanos();
  }

  /** Returns what has been measured so far, also after a cancellation. */
  public MeasuredSuite suite() {
    return record.suite(schedule, plan.request().settings(), rule, rig.nanoTime() - start);
  }

  /** Measures the suite, and returns false if {@code -foe} ends the whole run. */
  public boolean run() {
    if (choosesInterleave) {
      Coexistence.foreseen(suite, plan.externalProfilers(), rig.availableBytes())
          .ifPresent(this::useWholeForks);
    }
    int leftOut = suite.warmupRounds() + (suite.needsPilot() ? 1 : 0);
    for (int number = -leftOut; !playing().isEmpty(); number++) {
      boolean mayRepeat = number == -leftOut && choosesInterleave && !schedule.wholeForks();
      RoundRun round = mayRepeat ? firstRound(number) : round(number);
      record.addForks(round.forks());
      if (failFast && record.hasFailures()) {
        return false;
      }
      if (round.finishedFunctions().isEmpty()) {
        break;
      }
      if (isPilot(number)) {
        record.observations.addPilot(round);
        remedies =
            new Remedies(
                suite,
                round,
                schedule,
                plan.request().settings().jvmTuning()
                    ? StartingHeap.learntFrom(
                        round.finishedFunctions(),
                        schedule.wholeForks() ? Long.MAX_VALUE : rig.availableBytes())
                    : StartingHeap.AS_GIVEN,
                !choosesInterleave,
                Objects.requireNonNullElse(plan.request().analysis().failOnSlower(), 0.0),
                rig.cpus());
        reschedule(round.biases());
      } else if (number >= 0 && !disprovesSchedule(round, number)) {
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

  private boolean isPilot(int number) {
    return suite.needsPilot() && number == -1;
  }

  private void reschedule(List<Bias> found) {
    biases.addAll(found);
    schedule =
        Objects.requireNonNull(remedies)
            .schedule(biases, start + suite.budgetNanos() - rig.nanoTime());
  }

  /** Only a whole round shows what stalls cost in turns. If it is not their true cost, it goes. */
  private boolean disprovesSchedule(RoundRun round, int number) {
    Optional<Bias> bias =
        number == 0 && !schedule.wholeForks()
            ? Remedies.checkStalls(biases, round)
            : Optional.empty();
    bias.ifPresent(found -> reschedule(List.of(found)));
    return bias.isPresent();
  }

  /**
   * Runs the first round, and runs it again as whole forks if they prove unable to be alive
   * together.
   */
  private RoundRun firstRound(int number) {
    boolean rivals = suite.functions().size() > 1;
    RoundRun round =
        runner(number, true)
            .byIterations(
                playing().stream().map(member -> member.withMayBlock(rivals)).toList(),
                schedule.pin(),
                rig.availableBytes());
    Optional<String> reason =
        Optional.ofNullable(round.crowded())
            .or(() -> rivals ? failsOnlyInCompany(round, number) : Optional.empty())
            .or(() -> Coexistence.worksWhileWaiting(round.finishedFunctions()));
    if (reason.isEmpty()) {
      return round;
    }
    useWholeForks(reason.get());
    // A failure that other forks cannot explain stands, even if it would not happen again.
    record.addForks(
        round.forks().stream()
            .filter(fork -> fork.failure != null && !fork.failure.suspectsOthers())
            .toList());
    return round(number);
  }

  private Optional<String> failsOnlyInCompany(RoundRun round, int number) {
    for (ForkRun fork : round.forks()) {
      if (fork.failure != null && fork.failure.suspectsOthers()) {
        List<Member> same =
            playing().stream().filter(one -> one.name().equals(fork.name())).toList();
        ForkRun alone =
            new RoundRunner(conductor(number), false, null, false).byForks(same).forks().get(0);
        if (alone.failure == null) {
          return Optional.of(
              fork.name()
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
    schedule = schedule.asWholeForks();
    record.observations.warn(Warnings.wholeForks(reason));
  }

  private RoundRun round(int number) {
    RoundRunner runner = runner(number, false);
    return schedule.wholeForks()
        ? runner.byForks(playing())
        : runner.byIterations(playing(), schedule.pin(), Long.MAX_VALUE);
  }

  private RoundRunner runner(int number, boolean mayRepeat) {
    boolean controlled = isPilot(number) && plan.request().settings().control();
    return new RoundRunner(
        conductor(number),
        isPilot(number),
        controlled ? new Control(suite, mayRepeat) : null,
        failFast);
  }

  /**
   * A round's orders depend on the seed, the suite and its number alone, not on how long anything
   * took.
   */
  private Conductor conductor(int number) {
    long suiteSeed =
        new SplittableRandom(plan.request().settings().seed()).nextLong()
            + ((long) suite.name().hashCode() << 32);
    Random random = new Random(new SplittableRandom(suiteSeed + number).nextLong());
    return new Conductor(
        rig,
        random,
        () -> observer.progress(record.rounds(), Math.max(0, expectedEnd - rig.nanoTime())));
  }

  /** Returns who takes part in the next round: nobody once no function is left. */
  private List<Member> playing() {
    List<Member> playing =
        schedule.members().stream()
            .filter(member -> !record.hasFailed(member.name()) && record.rounds() < member.rounds())
            .toList();
    return playing.stream().allMatch(member -> member.fork().isBaseline()) ? List.of() : playing;
  }

  private void keep(RoundRun round) {
    record.addTimes(round);
    roundsNanos += round.wallNanos();
    if (!schedule.wholeForks()) {
      Coexistence.worksWhileWaiting(round.finishedFunctions())
          .ifPresent(reason -> record.observations.warn(Warnings.busyWhileWaiting(reason)));
    }
    List<String> starters =
        round.finishedFunctions().stream()
            .filter(fork -> fork.trials().sum(Iteration.Activity::threadsStarted) > 0)
            .map(ForkRun::name)
            .toList();
    if (round.pinned() && !starters.isEmpty()) {
      schedule = schedule.unpinned();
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
    // No number of rounds would get a schedule that is not trusted a verdict.
    boolean spent =
        record.rounds() >= SuitePlan.FEWEST_ROUNDS
            && (rig.nanoTime() + typical - start > suite.budgetNanos() || !schedule.isTrusted());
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
