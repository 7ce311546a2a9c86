package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.changes.ChangedClasses;
import dev.lockstep.bridge.internal.changes.WatchedRig;
import dev.lockstep.bridge.internal.measure.Deadline;
import dev.lockstep.bridge.internal.measure.Rig;
import dev.lockstep.bridge.internal.measure.Screener;
import dev.lockstep.bridge.internal.measure.SuiteRunner;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Measures one suite at a time: it tells the listener, and keeps and saves every round. */
final class Bench {
  private final Plan plan;
  private final Rig rig;
  private final @Nullable ChangedClasses changes;
  private final Ledger ledger;
  private final Journal journal;
  private final Consumer<RunProgress> listener;
  private final long start;

  /**
   * Where a suite stands in the run.
   *
   * @param left makes the time that the run has left from the time that the suite has left
   */
  record Position(RunProgress.Stage stage, int number, int count, LongUnaryOperator left) {}

  /** Ends the run at its first failure, as {@code -foe} asks. */
  @SuppressWarnings("serial")
  private static final class FailedFast extends CancellationException {}

  Bench(
      Plan plan,
      Rig rig,
      @Nullable ChangedClasses changes,
      Ledger ledger,
      Journal journal,
      Consumer<RunProgress> listener) {
    this.plan = plan;
    this.rig = rig;
    this.changes = changes;
    this.ledger = ledger;
    this.journal = journal;
    this.listener = listener;
    start = rig.nanoTime();
  }

  /** Gives a suite the short rounds that it still lacks. */
  void screen(SuitePlan suite, Position position) {
    Watch watch = new Watch(suite, position);
    Screener screener = new Screener(plan, suite, watch.rig(), watch, ledger.get(suite.name()));
    watch.onRound =
        () -> {
          ledger.put(watch.withChanges(screener.suite()), false);
          journal.save(ledger, suite.name());
        };
    if (!screener.run()) {
      throw new FailedFast();
    }
  }

  /** The test of one suite, which can be paused and taken up again. */
  final class Measurement {
    final SuitePlan suite;
    final SuiteRunner runner;
    private final @Nullable MeasuredSuite before;
    private final Watch watch;

    /**
     * Prepares the test.
     *
     * @param screening what the screen has given the suite, if there was one
     */
    Measurement(SuitePlan suite, @Nullable Screening screening, Position position) {
      this.suite = suite;
      MeasuredSuite earlier = ledger.get(suite.name());
      before = earlier == null ? null : earlier.withScreening(screening);
      watch = new Watch(suite, position);
      runner = new SuiteRunner(plan, suite, watch.rig(), watch, before);
      watch.onRound = () -> keep(runner.wantsMore());
    }

    /** Measures for so long, as {@link SuiteRunner#run(long, boolean)} does. */
    void run(long nanos, boolean last, Position position) {
      watch.position = position;
      try {
        if (!runner.run(nanos, last)) {
          throw new FailedFast();
        }
      } catch (Deadline.Passed e) {
        endAtDeadline();
        throw e;
      } catch (CancellationException e) {
        keep(runner.wantsMore());
        throw e;
      }
      keep(false);
    }

    /**
     * A test with too few rounds for a verdict is to be resumed, unless the run can do without it.
     */
    private void endAtDeadline() {
      Screening screening = before == null ? null : before.screening();
      if (runner.hasEnough()) {
        keep(false);
      } else if (before != null
          && screening != null
          && screening.suspicion() != Screening.Suspicion.READING
          && before.data().trials().isEmpty()
          && runner.suite().data().failures().isEmpty()) {
        ledger.put(before, false);
      } else {
        keep(true);
      }
    }

    private void keep(boolean wantsMore) {
      MeasuredSuite measured = runner.suite();
      if (measured.data().trials().isEmpty() && measured.data().failures().isEmpty()) {
        return;
      }
      ledger.put(
          watch.withChanges(measured).withScreening(before == null ? null : before.screening()),
          wantsMore);
      journal.save(ledger, suite.name());
    }
  }

  /** Follows the rounds of one suite. */
  private final class Watch implements SuiteRunner.Observer {
    private final SuitePlan suite;
    private final @Nullable WatchedRig watched;
    private Position position;
    private Runnable onRound = () -> {};
    private String remark = "";

    Watch(SuitePlan suite, Position position) {
      this.suite = suite;
      this.position = position;
      // The screen's classes chose the suspects and their shares, which a test must not change.
      boolean known =
          position.stage() == RunProgress.Stage.SUSPECT
              || position.stage() == RunProgress.Stage.OTHER;
      watched = changes == null || known ? null : changes.watch(rig);
    }

    Rig rig() {
      return watched == null ? rig : watched;
    }

    MeasuredSuite withChanges(MeasuredSuite measured) {
      Set<String> names = new TreeSet<>(watched == null ? List.of() : watched.changedClasses());
      Optional.ofNullable(ledger.get(suite.name()))
          .ifPresent(earlier -> names.addAll(earlier.changedClasses()));
      List<String> changedClasses = List.copyOf(names);
      // Two jars may differ in a benchmark on purpose. Two commits seldom mean to.

      String own = suite.benchmark().substring(0, Math.max(0, suite.benchmark().lastIndexOf('.')));
      List<Warning> warnings = new ArrayList<>(measured.warnings());
      if (plan.request().sides().get(0).revision() != null
          && warnings.stream().noneMatch(Warnings.Code.BENCHMARK_CHANGED::is)
          && changedClasses.stream().anyMatch(name -> name.replace('$', '.').equals(own))) {
        warnings.add(Warnings.benchmarkChanged(own));
      }
      return measured.withChangedClasses(changedClasses).withWarnings(warnings);
    }

    @Override
    public void remark(String text) {
      remark = text;
    }

    @Override
    public void progress(int rounds, long nanosLeft) {
      listener.accept(
          new RunProgress(
              position.stage(),
              suite.name(),
              position.number(),
              position.count(),
              rounds,
              Duration.ofNanos(rig.nanoTime() - start),
              Duration.ofNanos(position.left().applyAsLong(nanosLeft)),
              remark));
    }

    @Override
    public void roundFinished() {
      onRound.run();
    }
  }
}
