package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.bridge.internal.control.Generations;
import dev.lockstep.bridge.internal.fork.Coexistence;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.fork.Rig;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Settings.Switch;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Chooses the schedule of a suite: first from its plan, and then from its pilot. */
public record Calibrator(Plan plan, Rig rig) {
  /** Returns the schedule of the pilot, or of every round if nothing is left open. */
  public Schedule first(SuitePlan suite) {
    List<Member> members = PilotPace.members(suite, rig.cpus());
    return of(
        suite,
        lesson(suite)
            .map(lesson -> members.stream().map(lesson::appliedTo).toList())
            .orElse(members));
  }

  /**
   * Returns the schedule of short rounds, with no pilot and no control. A reading that is off for
   * lack of them costs a test at worst, and never gives a verdict.
   */
  public Schedule forScreen(SuitePlan suite) {
    StartingHeap heap =
        settings().has(Switch.NO_JVM_TUNING)
            ? StartingHeap.AS_GIVEN
            : StartingHeap.guessed(
                suite.functions().stream().map(FunctionPlan::fork).toList(), rig);
    return of(
        suite,
        PilotPace.members(suite, rig.cpus()).stream()
            .map(member -> heap.appliedTo(PilotPace.shortened(member, suite)))
            .toList());
  }

  /** Returns the schedule of rounds that have {@code nanosLeft} of the budget. */
  public Schedule.Revised after(SuitePlan suite, Schedule before, RoundRun pilot, long nanosLeft) {
    if (pilot.finishedFunctions().isEmpty()) {
      return new Schedule.Revised(before, Schedule.Fate.REPEATED);
    }
    Lineup lineup = before.lineup();
    StartingHeap heap =
        settings().has(Switch.NO_JVM_TUNING)
            ? StartingHeap.AS_GIVEN
            : StartingHeap.learntFrom(
                pilot.finishedFunctions(),
                lineup.wholeForks() ? Long.MAX_VALUE : rig.availableBytes());
    Optional<Lesson> lesson = lesson(suite);
    // A heap that was touched from the start shows no growth.
    if (!lineup.members().get(0).fork().addedFlags().isEmpty() && heap.flags().isEmpty()) {
      heap = lesson.map(Lesson::heap).orElse(heap);
    }
    Remedies remedies =
        new Remedies(
            plan.request(),
            suite,
            pilot,
            lineup,
            heap,
            rig.cpus(),
            Objects.requireNonNullElse(pilot.biases(), List.of()),
            false,
            Generations.of(pilot.finishedFunctions()));
    Schedule schedule = remedies.schedule(HiddenWarmup.after(pilot, heap), nanosLeft);
    if (lesson.isEmpty() && !settings().has(Switch.NO_JVM_TUNING)) {
      Lesson.keep(suite, pilot, schedule);
    }
    // Counts that the user gave are exact, and the same in every round.
    boolean counts = schedule.fits(pilot) && !suite.hasGivenTrials() && suite.rounds() == null;
    return new Schedule.Revised(schedule, counts ? Schedule.Fate.COUNTS : Schedule.Fate.SERVED);
  }

  private Schedule of(SuitePlan suite, List<Member> members) {
    Config.Interleave given = settings().interleave();
    Lineup lineup =
        new Lineup(
            members,
            given == Config.Interleave.FORKS,
            !settings().has(Switch.NO_PIN),
            null,
            List.of());
    return new Schedule(
        Coexistence.foreseen(suite, plan.externalProfilers(), rig.availableBytes())
            .filter(conflict -> given == null)
            .map(lineup::asWholeForks)
            .orElse(lineup));
  }

  private Optional<Lesson> lesson(SuitePlan suite) {
    return suite.needsPilot() && !settings().has(Switch.NO_JVM_TUNING)
        ? Lesson.of(suite).filter(lesson -> lesson.fits(suite, rig.availableBytes()))
        : Optional.empty();
  }

  private Settings settings() {
    return plan.request().settings();
  }
}
