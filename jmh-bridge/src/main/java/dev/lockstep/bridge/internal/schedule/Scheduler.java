package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.bridge.internal.calibrate.Calibrator;
import dev.lockstep.bridge.internal.calibrate.Schedule;
import dev.lockstep.bridge.internal.fork.Deadline;
import dev.lockstep.bridge.internal.fork.Rig;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.round.RoundRun;
import dev.lockstep.bridge.internal.round.RoundRun.Cut;
import dev.lockstep.bridge.internal.round.Rounds;
import dev.lockstep.bridge.internal.round.Slot;
import dev.lockstep.bridge.internal.schedule.Agenda.Task;
import dev.lockstep.bridge.internal.schedule.SuiteState.Step;
import dev.lockstep.bridge.internal.store.Journal;
import dev.lockstep.bridge.internal.store.Ledger;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Measures the suites of a run, round by round.
 *
 * @param journal null unless the run has a folder
 */
public record Scheduler(
    Plan plan,
    Rig rig,
    Deadline deadline,
    Ledger ledger,
    @Nullable Journal journal,
    Consumer<RunProgress> listener) {

  /**
   * Measures what the ledger lacks, and returns whether the run is complete.
   *
   * @param startNanos the time that starting took, which the first suite pays for
   */
  public boolean run(long startNanos) {
    Calibrator calibrator = new Calibrator(plan, rig);
    Agenda agenda = new Agenda(plan, calibrator, deadline, ledger, startNanos);
    try (Rounds rounds = new Rounds(plan, rig)) {
      for (Task task = agenda.next(); task != null; task = agenda.next()) {
        SuiteState suite = task.suite();
        Step step = Step.MORE;
        while (step == Step.MORE) {
          Slot slot = suite.slot();
          long start = rig.nanoTime();
          RoundRun round = round(rounds, task, slot);
          if (!suite.book(round, rig.nanoTime() - start)) {
            continue;
          }
          if (round.cut() != null) {
            saveCutOff(task, round.cut());
            return round.cut() == Cut.DEADLINE && ledger.isWhole();
          }
          long left = suite.time.nanosLeft();
          Schedule.Revised next =
              slot.purpose() == Slot.Purpose.PILOT && round.conflict() == null
                  ? calibrator.after(suite.plan, suite.schedule, round, left)
                  : suite.schedule.revisedBy(round, left);
          step = suite.after(round, next);
          save(suite, step == Step.MORE);
        }
        agenda.done(task, step == Step.PAUSE);
      }
    }
    return ledger.isWhole();
  }

  private RoundRun round(Rounds rounds, Task task, Slot slot) {
    SuiteState suite = task.suite();
    long end = rig.nanoTime() + suite.nanosLeft();
    Deadline last = ledger.hasVerdict() || suite.hasEnough() ? deadline : deadline.withSpare();
    return rounds.run(suite.plan, slot, suite.lineup(), last, () -> tell(task, end));
  }

  private void tell(Task task, long suiteEnd) {
    long now = rig.nanoTime();
    Entry entry = task.entry();
    listener.accept(
        new RunProgress(
            entry.stage(),
            entry.suite().name(),
            entry.number(),
            entry.count(),
            task.suite().rounds(),
            Duration.ofNanos(now - deadline.start()),
            Duration.ofNanos(
                Math.min(Math.max(0, suiteEnd - now) + task.laterNanos(), deadline.nanosLeft())),
            task.suite().remark()));
  }

  /**
   * A test with too few rounds for a verdict is to be resumed, unless the run can do without it.
   */
  private void saveCutOff(Task task, Cut cut) {
    SuiteState suite = task.suite();
    boolean enough = cut == Cut.DEADLINE && suite.hasEnough();
    if (cut == Cut.DEADLINE
        && !enough
        && task.entry().claim() == Entry.Claim.SPARE
        && suite.earlier != null
        && suite.earlier.data().trials().isEmpty()
        && suite.measured().data().failures().isEmpty()) {
      ledger.put(suite.earlier, false);
    } else {
      save(suite, !enough);
    }
  }

  private void save(SuiteState suite, boolean wantsMore) {
    if (suite.hasNews()) {
      ledger.put(suite.measured(), wantsMore && suite.wantsMore());
      if (journal != null) {
        journal.save(ledger, suite.plan.name());
      }
    }
  }
}
