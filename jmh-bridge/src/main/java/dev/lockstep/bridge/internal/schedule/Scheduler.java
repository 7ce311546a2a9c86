package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.bridge.internal.fork.Deadline;
import dev.lockstep.bridge.internal.fork.Rig;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.RoundRun;
import dev.lockstep.bridge.internal.round.RoundRun.Cut;
import dev.lockstep.bridge.internal.schedule.Agenda.Task;
import dev.lockstep.bridge.internal.schedule.SuiteState.Step;
import dev.lockstep.bridge.internal.store.Journal;
import dev.lockstep.bridge.internal.store.Ledger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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

    Agenda agenda = new Agenda(plan, rig, deadline, ledger, startNanos);
    List<Task> open = new ArrayList<>();
    boolean lost = ledger.isLost();
    try (Wave wave = new Wave(plan, rig)) {
      while (!lost && agenda.fill(open, wave.width())) {
        List<Wave.Job> jobs =
            wave.plan(
                open,
                suite ->
                    ledger.hasVerdict() || suite.hasEnough() ? deadline : deadline.withSpare());
        long start = rig.nanoTime();
        long end = start + open.get(0).suite().nanosLeft();
        List<RoundRun> rounds = wave.run(jobs, () -> tell(open.get(0), end));
        long nanos = rig.nanoTime() - start;
        Cut cut = null;
        for (Task task : List.copyOf(open)) {
          List<RoundRun> own =
              IntStream.range(0, jobs.size())
                  .filter(i -> jobs.get(i).task().equals(task))
                  .mapToObj(rounds::get)
                  .toList();
          Step step = take(task, own, jobs.size() > 1, nanos);
          if (step == Step.CUT_OFF) {
            cut =
                own.stream().map(RoundRun::cut).filter(Objects::nonNull).findFirst().orElseThrow();
            saveCutOff(task, cut);
          } else if (step != Step.MORE) {
            open.remove(task);
            agenda.done(task, step == Step.PAUSE);
            lost |= task.entry().claim() != Entry.Claim.SCREEN && ledger.isLost();
          }
        }
        if (cut != null) {
          return cut == Cut.DEADLINE && ledger.isWhole();
        }
      }
    }
    return lost || ledger.isWhole();
  }

  /**
   * Takes a suite's rounds of one wave as if they had run one after another. Those that would not
   * have been run then are dropped unseen.
   */
  private Step take(Task task, List<RoundRun> rounds, boolean inCompany, long nanos) {
    SuiteState suite = task.suite();
    long unpaid = rounds.isEmpty() ? 0 : nanos;
    Step step = Step.MORE;
    for (int i = 0; i < rounds.size() && step == Step.MORE; i++) {
      RoundRun round = rounds.get(i);

      if (inCompany && suite.sendsAway(round)) {
        break;
      }
      // The last round pays for the wave, so that the budget drops none that has been run.
      boolean spoilt = !suite.book(round, i == rounds.size() - 1 ? unpaid : 0);
      unpaid = i == rounds.size() - 1 ? 0 : unpaid;
      if (spoilt || round.cut() != null) {
        step = spoilt ? step : Step.CUT_OFF;
        break;
      }
      Lineup before = suite.schedule.lineup();
      step = suite.after(round);
      save(suite, step == Step.MORE);
      if (!before.equals(suite.schedule.lineup())) {
        break;
      }
    }
    suite.time.spend(unpaid);
    return step;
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
            task.suite().remark(),
            task.suite().soFar(),
            task.suite().isChecking()));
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
        && suite.earlier.trials().isEmpty()
        && suite.measured().failures().isEmpty()) {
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
