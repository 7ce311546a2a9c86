package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.internal.door.Stopping;
import dev.lockstep.analysis.internal.door.Triage;
import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Screening.Suspicion;
import dev.lockstep.bridge.internal.measure.Deadline;
import dev.lockstep.bridge.internal.measure.SuiteRunner;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.run.RunProgress.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which suite is measured next and for how long: the screen, then the tests. */
final class Agenda {
  private final Plan plan;
  private final Forecast forecast;
  private final Triage triage;
  private final Deadline deadline;
  private final Ledger ledger;
  private final Bench bench;
  private final boolean limited;
  private Map<String, Screening> chosen = Map.of();
  private boolean screenGrew;

  Agenda(Plan plan, Deadline deadline, Ledger ledger, Bench bench) {
    this.plan = plan;
    this.deadline = deadline;
    this.ledger = ledger;
    this.bench = bench;
    forecast = new Forecast(plan);
    triage = new Triage(plan.request().analysis());
    limited = plan.request().settings().totalBudget() != null;
  }

  /** Measures, and returns whether the run is complete. */
  boolean run() {
    try {
      if (plan.request().screens()) {
        screen();
        testAfterScreen();
      } else {
        test(plan.suites(), Stage.SUITE, List.of());
      }
      deadline.keepOnly(List.of());
    } catch (Deadline.Passed e) {
      return ledger.isWhole();
    } catch (CancellationException e) {
      return false;
    }
    return ledger.isWhole();
  }

  /** Screens until all are read, or until the suspects so far need the time that is left. */
  private void screen() {
    List<SuitePlan> suites = plan.suites();
    long begin = deadline.nanoTime();
    long mostKept = deadline.nanosLeft() / 2;
    long guessLeft =
        suites.stream().filter(this::wantsScreen).mapToLong(Forecast::screenNanos).sum();
    long guessDone = 0;
    long suspects = 0;
    long kept = 0;
    // With a total budget, any of them may be tested.
    long tests = limited ? suites.stream().mapToLong(SuitePlan::expectedNanos).sum() : 0;
    for (int i = 0; i < suites.size() && deadline.nanosLeft() > kept; i++) {
      SuitePlan suite = suites.get(i);
      if (wantsScreen(suite)) {
        // The guess counts as ten suites' worth of experience.
        double weight = 10.0 * (double) Forecast.screenNanos(suite);
        double pace =
            ((double) (deadline.nanoTime() - begin) + weight) / ((double) guessDone + weight);
        long left = (long) (pace * (double) guessLeft) + Math.max(suspects, tests);
        bench.screen(
            suite,
            new Bench.Position(
                Stage.SCREEN,
                i + 1,
                suites.size(),
                unused -> Math.min(left, deadline.nanosLeft())));
        screenGrew = true;
        guessLeft -= Forecast.screenNanos(suite);
        guessDone += Forecast.screenNanos(suite);
      }
      Screening screening = screeningOf(suite);
      if (screening != null && triage.readsBeyond(screening) && !ledger.isFinished(suite)) {
        suspects += Forecast.testNanos(suite);
        kept += limited && kept + suite.leastNanos() <= mostKept ? suite.leastNanos() : 0;
      }
    }
  }

  private boolean wantsScreen(SuitePlan suite) {
    Screening screening = screeningOf(suite);
    return !ledger.isBegun(suite) && (screening == null || triage.wantsAnother(screening));
  }

  private @Nullable Screening screeningOf(SuitePlan suite) {
    MeasuredSuite measured = ledger.get(suite.name());
    return measured == null ? null : measured.screening();
  }

  private void testAfterScreen() {
    chosen = ledger.chosen();
    if (screenGrew) {
      reopenShaken();
    }
    List<SuitePlan> byReading = group(Suspicion.READING);
    List<SuitePlan> byClass = group(Suspicion.CHANGED_CLASS);
    List<SuitePlan> others = limited ? group(null) : List.of();
    if (!limited) {
      test(Stream.concat(byReading.stream(), byClass.stream()).toList(), Stage.SUSPECT, others);
      return;
    }
    test(byReading, Stage.SUSPECT, Stream.concat(byClass.stream(), others.stream()).toList());
    if (plan.suites().stream().anyMatch(this::wantsScreen) && deadline.nanosLeft() > 0) {
      // The suspects have left time over, which the rest of the screen needs most.
      screen();
      testAfterScreen();
      return;
    }
    testInTurn(byClass, Stage.SUSPECT, others);
    testInTurn(others, Stage.OTHER, List.of());
  }

  /**
   * More of the screen can bring more suspects, and so a smaller share of alpha for one that has
   * been tested. If its verdict no longer holds, its test goes on.
   */
  private void reopenShaken() {
    chosen.forEach(
        (name, screening) -> {
          MeasuredSuite tested = Objects.requireNonNull(ledger.get(name));
          Config.StoppingRule rule = tested.data().config().stoppingRule();
          if (rule != Config.StoppingRule.FIXED
              && tested.data().failures().isEmpty()
              && Stopping.afterScreen(plan.request().analysis(), screening.alphaShare())
                  .after(tested, rule == Config.StoppingRule.BUDGET)
                  .isEmpty()) {
            ledger.put(tested, true);
          }
        });
  }

  private List<SuitePlan> group(@Nullable Suspicion suspicion) {
    Map<String, SuitePlan> byName = new HashMap<>();
    plan.suites().forEach(suite -> byName.put(suite.name(), suite));
    return chosen.entrySet().stream()
        .filter(one -> one.getValue().suspicion() == suspicion)
        .map(one -> Objects.requireNonNull(byName.get(one.getKey())))
        .toList();
  }

  /** Tests suites that all need a result. They share the time, and then what some leave over. */
  private void test(List<SuitePlan> suites, Stage stage, List<SuitePlan> after) {
    long later = expectedNanos(suites);
    long beyond = expectedNanos(after);
    boolean open = limited && !suites.stream().allMatch(forecast::hasOwnBudget);
    List<Bench.Measurement> paused = new ArrayList<>();
    for (int i = 0; i < suites.size(); i++) {
      SuitePlan suite = suites.get(i);
      if (ledger.isFinished(suite)) {
        continue;
      }
      long share =
          (long) ((double) deadline.nanosLeft() * (double) suite.expectedNanos() / (double) later);
      later -= suite.expectedNanos();
      long budget = limited ? Math.max(share, suite.leastNanos()) : Long.MAX_VALUE;
      boolean capped = (!limited || forecast.hasOwnBudget(suite)) && suite.budgetNanos() <= budget;
      Bench.Position position =
          position(stage, i, suites.size(), open ? deadline.nanosLeft() : later + beyond);
      Bench.Measurement measurement =
          bench
          .new Measurement(
              capped ? suite : suite.withBudget(budget), chosen.get(suite.name()), position);
      measurement.run(
          capped ? suite.budgetNanos() - measurement.runner.spentNanos() : budget,
          capped || (later == 0 && paused.isEmpty()),
          position);
      if (measurement.runner.isPaused()) {
        paused.add(measurement);
      }
    }
    Map<String, Long> caps = new HashMap<>();
    suites.stream()
        .filter(forecast::hasOwnBudget)
        .forEach(suite -> caps.put(suite.name(), suite.budgetNanos()));
    for (int i = 0; i < paused.size(); i++) {
      SuiteRunner runner = paused.get(i).runner;
      long share =
          Math.min(
              Math.max(deadline.nanosLeft() / (paused.size() - i), runner.roundNanos()),
              caps.getOrDefault(paused.get(i).suite.name(), Long.MAX_VALUE) - runner.spentNanos());
      if (runner.roundNanos() <= Math.min(share, deadline.nanosLeft())) {
        paused.get(i).run(share, true, position(stage, i, paused.size(), deadline.nanosLeft()));
      }
    }
  }

  /** Tests suites one after another, each in full, for as long as the time lasts. */
  private void testInTurn(List<SuitePlan> suites, Stage stage, List<SuitePlan> after) {
    long later = expectedNanos(suites) + expectedNanos(after);
    for (int i = 0; i < suites.size(); i++) {
      SuitePlan suite = suites.get(i);
      if (!ledger.isFinished(suite)
          && (ledger.isBegun(suite) || suite.leastNanos() <= deadline.nanosLeft())) {
        later -= suite.expectedNanos();
        long budget = Math.min(suite.budgetNanos(), deadline.nanosLeft());
        Bench.Position position = position(stage, i, suites.size(), later);
        Bench.Measurement measurement =
            bench.new Measurement(suite.withBudget(budget), chosen.get(suite.name()), position);
        measurement.run(budget - measurement.runner.spentNanos(), true, position);
      }
    }
  }

  private Bench.Position position(Stage stage, int index, int count, long laterNanos) {
    return new Bench.Position(
        stage, index + 1, count, own -> Math.min(own + laterNanos, deadline.nanosLeft()));
  }

  private long expectedNanos(List<SuitePlan> suites) {
    return suites.stream()
        .filter(suite -> !ledger.isFinished(suite))
        .mapToLong(SuitePlan::expectedNanos)
        .sum();
  }
}
