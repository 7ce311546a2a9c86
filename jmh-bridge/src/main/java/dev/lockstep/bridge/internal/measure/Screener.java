package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.internal.door.Triage;
import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives one benchmark of a comparison its short rounds, with no pilot and no control. A reading
 * that is off for lack of them costs a test at worst, and never gives a verdict.
 */
public final class Screener {
  /** Keeps the orders and layouts of these rounds apart from those of the test. */
  private static final int FIRST_NUMBER = Integer.MIN_VALUE;

  private final Plan plan;
  private final SuitePlan suite;
  private final Rig rig;
  private final SuiteRunner.Observer observer;
  private final Rounds rounds;
  private final Triage triage;
  private final long start;
  private @Nullable Screening screening;

  /** Prepares to go on from the readings that there are, if any. */
  public Screener(
      Plan plan,
      SuitePlan suite,
      Rig rig,
      SuiteRunner.Observer observer,
      @Nullable MeasuredSuite earlier) {
    this.plan = plan;
    this.suite = suite;
    this.rig = rig;
    this.observer = observer;
    StartingHeap heap =
        plan.request().settings().jvmTuning()
            ? StartingHeap.guessed(
                suite.functions().stream().map(FunctionPlan::fork).toList(), rig.availableBytes())
            : StartingHeap.AS_GIVEN;
    List<Member> members =
        PilotPace.members(suite, rig.cpus()).stream()
            .map(member -> heap.appliedTo(shortened(member, suite)))
            .toList();
    rounds = new Rounds(plan, suite, rig, members, () -> observer.progress(readings(), 0));
    triage = new Triage(plan.request().analysis());
    screening = earlier == null ? null : earlier.screening();
    start = rig.nanoTime();
  }

  /** Screens the benchmark, and returns false if {@code -foe} ends the whole run. */
  public boolean run() {
    while (screening == null || triage.wantsAnother(screening)) {
      // As in a pilot, slow turns end the trials early, unless the user has counted them.
      boolean bounded =
          suite.functions().stream().allMatch(function -> function.counts().trials() == null);
      RoundRun round =
          rounds.run(
              FIRST_NUMBER + readings(),
              (conductor, mayRepeat) ->
                  new RoundRunner(conductor, bounded, null, rounds.failsFast()));
      if (rounds.record.hasFailures()) {
        screening = null;
        observer.roundFinished();
        return !rounds.failsFast();
      }
      SuiteRecord alone = new SuiteRecord(suite);
      alone.addTimes(round);
      screening = triage.read(screening, measured(alone));
      observer.roundFinished();
    }
    return true;
  }

  /** Returns the suite with its readings or its failures, and no trials. */
  public MeasuredSuite suite() {
    return measured(rounds.record).withScreening(screening);
  }

  private MeasuredSuite measured(SuiteRecord record) {
    return record.suite(
        rounds.schedule,
        plan.request().settings(),
        new SuiteRecord.Course(
            false, Config.StoppingRule.FIXED, Double.NaN, rig.nanoTime() - start));
  }

  private int readings() {
    return screening == null ? 0 : screening.oldNanos().length;
  }

  private static Member shortened(Member member, SuitePlan suite) {
    boolean counted =
        suite.functions().stream().anyMatch(function -> function.counts().trials() != null);
    return member.with(
        member.fork().isBaseline()
            ? member.warming()
            : new Member.Warming(
                member.warmup(), Age.ofTime(Tuning.SCREEN_LEAST_WARMUP), Tuning.SCREEN_MOST_WARMUP),
        counted
            ? member.turns()
            : new Member.Turns(Tuning.SCREEN_TRIALS, member.turns().timeNanos()));
  }
}
