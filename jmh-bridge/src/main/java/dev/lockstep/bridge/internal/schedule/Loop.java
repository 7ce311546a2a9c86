package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.internal.verdict.Reason;
import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.round.Deadline;
import dev.lockstep.bridge.internal.round.Rig;
import dev.lockstep.bridge.internal.round.RoundRun;
import dev.lockstep.bridge.internal.schedule.RunProgress.Stage;
import dev.lockstep.bridge.internal.trace.Survey;
import dev.lockstep.reporters.internal.document.Numbers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures what the log of a run lacks: first the screen, if there is one, and then the tests. */
public final class Loop {
  private final Plan plan;
  private final Survey survey;
  private final RunLog log;
  private final Deadline deadline;
  private final Consumer<RunProgress> listener;
  private final Runnable afterRound;
  private final Choice choice;
  private final AtomicLong unpaidNanos = new AtomicLong();
  private volatile boolean anyVerdict;
  private volatile boolean stopped;
  private volatile boolean lost;

  /** Prepares the loop, which calls {@code afterRound} when a round has been saved. */
  public Loop(
      Plan plan,
      Survey survey,
      RunLog log,
      Deadline deadline,
      Consumer<RunProgress> listener,
      Runnable afterRound) {
    this.plan = plan;
    this.survey = survey;
    this.log = log;
    this.deadline = deadline;
    this.listener = listener;
    this.afterRound = afterRound;
    choice = new Choice(plan, survey, log, deadline.nanosLeft());
  }

  /** Returns what to say before the wait. */
  public List<String> advice(Rig rig) {
    List<String> advice = new ArrayList<>(choice.forecast().advice());
    int jobs = plan.request().settings().jobs();
    if (jobs > 1 && rig.cores().size() < jobs) {
      advice.add(
          "--jobs %s measures no more than %s at once: each needs a core that Lockstep may use, and Linux to pin it there."
              .formatted(jobs, Numbers.count(Math.max(1, rig.cores().size()), "suite")));
    }
    return advice;
  }

  /**
   * Runs it, and returns whether the run is complete.
   *
   * @param startNanos the time that starting took, which the first suite pays for unless a total
   *     budget has
   */
  public boolean run(Rig rig, long startNanos) {
    unpaidNanos.set(deadline.nanos() == Long.MAX_VALUE ? startNanos : 0);
    choice.untimed().forEach(suite -> log.put(open(rig, suite, null).measured(), false));
    try (Workers workers = new Workers(plan, rig)) {
      screen(workers, rig);
      test(workers, rig, choice.chosen());
    }
    return lost
        || (!stopped
            && choice.unread().isEmpty()
            && choice.chosen().stream().allMatch(suite -> log.isFinished(suite.name())));
  }

  /** It leaves up to half of the time for the fewest rounds of what has been chosen. */
  private void screen(Workers workers, Rig rig) {
    List<SuitePlan> suites = choice.unread();
    long mostKept = deadline.nanosLeft() / 2;
    AtomicLong kept =
        new AtomicLong(pending(choice.chosen()).stream().mapToLong(SuitePlan::leastNanos).sum());
    long each = suites.stream().mapToLong(Forecast::screenNanos).sum() / Math.max(1, suites.size());
    workers.each(
        suites.size(),
        (worker, index) -> {
          SuitePlan suite = suites.get(index);
          if (!stopped && deadline.nanosLeft() > Math.min(mostKept, kept.get())) {
            long later = each * (suites.size() - index) / workers.count();
            rounds(
                worker,
                open(rig, suite, null),
                new Place(Stage.SCREEN, index + 1, suites.size(), later));
            kept.addAndGet(choice.isSuspect(suite) ? suite.leastNanos() : 0);
          }
        });
  }

  private void test(Workers workers, Rig rig, List<SuitePlan> chosen) {
    int family = choice.family(chosen);
    chosen.forEach(suite -> reopenIfShaken(suite, family));
    anyVerdict = pending(chosen).size() < chosen.size();
    lost = isLost();
    List<SuitePlan> suites = pending(chosen);
    workers.each(
        suites.size(),
        (worker, index) -> {
          if (!stopped && !lost && (anyVerdict ? deadline : deadline.withSpare()).nanosLeft() > 0) {
            SuitePlan suite = suites.get(index);
            long later =
                suites.stream().skip(index + 1L).mapToLong(SuitePlan::expectedNanos).sum()
                    / workers.count();
            SuiteRun run = open(rig, suite.withBudget(share(suite, later)), stopping(family));
            run.spend(unpaidNanos.getAndSet(0));
            rounds(worker, run, new Place(Stage.SUITE, index + 1, suites.size(), later));
            anyVerdict |= log.isFinished(suite.name());
            lost |= isLost();
          }
        });
  }

  /** A suite's place in its stage, and a guess at the time of those after it. */
  private record Place(Stage stage, int number, int count, long laterNanos) {}

  private void rounds(Workers.Worker worker, SuiteRun run, Place place) {
    for (boolean more = run.hasFunctionsLeft(); more && !stopped; ) {
      long end = deadline.clock().nanoTime() + run.nanosLeft();
      // Profiles are worth nothing without a verdict, so the first may take their time.
      Deadline own = anyVerdict || run.hasEnough() ? deadline : deadline.withSpare();
      RoundRun round = worker.round(run, own, () -> tell(run, place, end));
      more = run.after(round);
      stopped |= round.cut() != null && round.cut() != RoundRun.Cut.DEADLINE;
      log.put(run.measured(), run.isUnfinished());
      afterRound.run();
    }
  }

  /**
   * Returns a suite's budget. Of a total budget it gets its part of what is left, and what it
   * leaves goes to later ones.
   */
  private long share(SuitePlan suite, long laterNanos) {
    if (deadline.nanos() == Long.MAX_VALUE) {
      return suite.budgetNanos();
    }
    double part = (double) suite.expectedNanos() / (double) (suite.expectedNanos() + laterNanos);
    long spent =
        log.get(suite.name()).filter(RunLog::hasResult).map(SuiteRun::spentNanos).orElse(0L);
    long share =
        spent + Math.max(suite.leastNanos(), (long) (part * (double) deadline.nanosLeft()));
    return choice.forecast().hasOwnBudget(suite) ? Math.min(share, suite.budgetNanos()) : share;
  }

  /**
   * A resumed screen can find more suspects, and so make the correction stricter. A verdict that no
   * longer holds gets more rounds.
   */
  private void reopenIfShaken(SuitePlan suite, int family) {
    log.get(suite.name())
        .filter(
            before ->
                before.config().ending().stoppingRule() == Config.StoppingRule.SETTLED
                    && before.failures().isEmpty())
        .filter(before -> stopping(family).after(before, false).isEmpty())
        .ifPresent(before -> log.put(before, true));
  }

  /**
   * Returns whether {@code --fail-unless-faster} will discard the change, whatever is still
   * measured.
   */
  private boolean isLost() {
    AnalysisOptions options = plan.request().analysis();
    // The suites that are still to come make the correction stricter.
    return options.failUnlessFaster() != null
        && Stream.of(options, options.withAlpha(options.alpha() / Math.max(1, plan.totalGated())))
            .map(each -> Analysis.analyse(log.report(false), each))
            .allMatch(
                soFar ->
                    Stream.of(Reason.RESULTS_DIFFER, Reason.WORK_GONE, Reason.SLOWER)
                        .anyMatch(reason -> !reason.in(soFar).isEmpty()));
  }

  private List<SuitePlan> pending(List<SuitePlan> suites) {
    return suites.stream().filter(suite -> !log.isFinished(suite.name())).toList();
  }

  private Stopping stopping(int family) {
    Request request = plan.request();
    return new Stopping(
        request.kind(),
        request.analysis(),
        family,
        request.settings().has(Settings.Switch.ALL_PAIRS));
  }

  private SuiteRun open(Rig rig, SuitePlan suite, @Nullable Stopping stopping) {
    SuiteRun run = new SuiteRun(plan, suite, rig, survey.of(suite.name()), stopping);
    log.get(suite.name()).ifPresent(run::resume);
    return run;
  }

  private void tell(SuiteRun run, Place place, long suiteEnd) {
    long now = deadline.clock().nanoTime();
    long left = Math.min(Math.max(0, suiteEnd - now) + place.laterNanos(), deadline.nanosLeft());
    listener.accept(
        new RunProgress(
            place.stage(),
            run.plan.name(),
            place.number(),
            place.count(),
            run.rounds(),
            Duration.ofNanos(now - deadline.start()),
            Duration.ofNanos(left),
            run.remark(),
            run.soFar(),
            run.isChecking()));
  }
}
