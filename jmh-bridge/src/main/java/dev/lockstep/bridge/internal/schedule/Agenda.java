package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.internal.verdict.Triage;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Screening.Suspicion;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.fork.Deadline;
import dev.lockstep.bridge.internal.fork.Rig;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.schedule.Entry.Claim;
import dev.lockstep.bridge.internal.schedule.RunProgress.Stage;
import dev.lockstep.bridge.internal.store.Ledger;
import dev.lockstep.bridge.internal.store.Ledger.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The queue of suites. It decides which is measured next, and for how long. */
final class Agenda {
  /**
   * A suite whose turn has come.
   *
   * @param laterNanos a guess at the time that the queue takes after it
   */
  record Task(Entry entry, SuiteState suite, long laterNanos) {}

  private final Plan plan;
  private final Rig rig;
  private final Forecast forecast;
  private final Triage triage;
  private final Deadline deadline;
  private final Ledger ledger;
  private final boolean limited;
  private final List<SuitePlan> tested;
  private final List<SuitePlan> screened;
  private final Queue<Entry> queue = new PriorityQueue<>(Entry.ORDER);
  private final Map<String, SuiteState> paused = new HashMap<>();
  private Map<String, Screening> chosen = Map.of();
  private @Nullable Screen screen;
  private long startNanos;

  /** One pass of the screen over the suites. */
  private final class Screen {
    final long start = deadline.clock().nanoTime();
    final long mostKept = deadline.nanosLeft() / 2;

    /** The guessed time of the suites that it has read, and of the tests that they call for. */
    long readNanos;

    long testsNanos;

    /** The time that it must leave for the fewest rounds of the suspects so far. */
    long keptNanos;
  }

  Agenda(Plan plan, Rig rig, Deadline deadline, Ledger ledger, long startNanos) {
    this.startNanos = startNanos;
    this.plan = plan;
    this.rig = rig;
    this.deadline = deadline;
    this.ledger = ledger;
    forecast = new Forecast(plan);
    triage = new Triage(plan.request().analysis());
    limited = plan.request().settings().totalBudget() != null;
    ledger
        .having(Role.SKIPPED)
        .forEach(suite -> ledger.put(SuiteState.untimed(plan, rig, suite), false));
    tested = ledger.having(Role.TESTED);
    screened = ledger.having(Role.SCREENED);
    beginScreen();
  }

  /** Adds suites to those that are open, up to so many, and returns whether any is open. */
  boolean fill(List<Task> open, int most) {
    while (open.size() < most) {
      Task task = next(open.isEmpty() ? null : open.get(0).entry().claim());
      if (task == null) {
        break;
      }
      open.add(task);
    }
    return !open.isEmpty();
  }

  /**
   * Returns the next suite with its time, or null if none is left.
   *
   * @param beside the claim of the suites that are open. No other begins before they have ended
   */
  private @Nullable Task next(@Nullable Claim beside) {
    while (true) {
      boolean screenEnds =
          screen != null && (queue.isEmpty() || deadline.nanosLeft() <= screen.keptNanos);
      if (beside != null && (screenEnds || queue.isEmpty() || queue.element().claim() != beside)) {
        return null;
      }
      if (screen != null && screenEnds) {
        endScreen(screen.readNanos > 0);
      }
      Entry entry = queue.poll();
      if (beside == null && (entry == null || entry.claim() == Claim.SPARE) && owesScreen()) {
        // The suspects have left time over, which the rest of the screen needs most.
        beginScreen();
      } else if (entry == null) {
        return null;
      } else {
        SuiteState suite = open(entry);
        if (suite != null) {
          // A total budget has paid for the start already.
          suite.time.spend(limited || ledger.isBegun(entry.suite()) ? 0 : startNanos);
          startNanos = 0;
          return new Task(entry, suite, laterNanos(entry));
        }
        noteSuspect(entry.suite());
      }
    }
  }

  /** Takes a task back that has ended, or whose time was up. */
  void done(Task task, boolean pause) {
    Entry entry = task.entry();
    if (pause) {
      paused.put(entry.suite().name(), task.suite());
      queue.add(
          new Entry(entry.suite(), Claim.REST, entry.stage(), entry.number(), entry.count(), 0));
    }
    if (screen != null) {
      screen.readNanos += entry.expectedNanos();
    }
    noteSuspect(entry.suite());
  }

  /** Returns the suite with the time that its claim gives it, or null if it is passed over. */
  private @Nullable SuiteState open(Entry entry) {
    SuitePlan suite = entry.suite();
    long left = deadline.nanosLeft();
    long cap = !limited || forecast.hasOwnBudget(suite) ? suite.budgetNanos() : Long.MAX_VALUE;
    if (entry.claim() == Claim.SCREEN) {
      return wantsScreen(suite)
          ? SuiteState.toScreen(plan, rig, suite, ledger.get(suite.name()))
          : null;
    }
    if (entry.claim() == Claim.REST) {
      long parts = paused.size();
      SuiteState state = Objects.requireNonNull(paused.remove(suite.name()));
      Allowance time = state.time;
      long share = Math.min(Math.max(left / parts, time.roundNanos()), cap - time.spentNanos());
      time.extend(time.spentNanos() + share, true);
      return time.roundNanos() <= Math.min(share, left) ? state : null;
    }
    if (ledger.isFinished(suite)) {
      return null;
    }
    if (entry.claim() == Claim.SPARE) {
      return ledger.isBegun(suite) || suite.leastNanos() <= left
          ? test(suite.withBudget(Math.min(cap, left)))
          : null;
    }
    long others = sum(other -> other.claim() == Claim.SHARE);
    long share =
        (long)
            ((double) left
                * (double) entry.expectedNanos()
                / (double) (entry.expectedNanos() + others));
    long budget = Math.max(share, suite.leastNanos());
    if (!limited || cap <= budget) {
      return test(suite);
    }
    SuiteState state = test(suite.withBudget(budget));
    state.time.extend(state.time.spentNanos() + budget, others == 0 && paused.isEmpty());
    return state;
  }

  private SuiteState test(SuitePlan suite) {
    Suite earlier = ledger.get(suite.name());
    Screening screening = chosen.get(suite.name());
    Stopping stopping =
        screening == null
            ? unscreened()
            : Stopping.afterScreen(
                plan.request().analysis(), screening.alphaShare() / (suite.functions().size() - 1));
    return SuiteState.toTest(
        plan,
        rig,
        suite,
        stopping,
        earlier == null ? null : earlier.with(earlier.measured().withScreening(screening)));
  }

  /**
   * Returns the rule for a suite that shares alpha with all others that had no screen, or half of
   * it if there is one.
   */
  private Stopping unscreened() {
    Request request = plan.request();
    int untested = plan.shardCount() > 1 ? 0 : pairs(plan.suites()) - pairs(tested);
    int parts = !screened.isEmpty() || (plan.shardCount() > 1 && request.screens()) ? 2 : 1;
    return new Stopping(
        request.kind(),
        request.analysis(),
        parts * (plan.totalGated() - untested),
        request.settings().has(Settings.Switch.ALL_PAIRS));
  }

  private static int pairs(List<SuitePlan> suites) {
    return suites.stream().mapToInt(suite -> suite.functions().size() - 1).sum();
  }

  private long laterNanos(Entry entry) {
    long later = sum(any -> true);
    if (screen != null && !limited) {
      // The guess counts as ten suites' worth of experience.
      double weight = 10.0 * (double) entry.expectedNanos();
      double spent = (double) (deadline.clock().nanoTime() - screen.start);
      double pace = (spent + weight) / ((double) screen.readNanos + weight);
      return (long) (pace * (double) (entry.expectedNanos() + later)) + screen.testsNanos;
    }
    // With a total budget any screened suite may be tested, and one with no budget takes all.
    return limited && (screen != null || !forecast.hasOwnBudget(entry.suite()))
        ? deadline.nanosLeft()
        : later;
  }

  private long sum(Predicate<Entry> which) {
    return queue.stream().filter(which).mapToLong(Entry::expectedNanos).sum();
  }

  private void add(List<SuitePlan> suites, Claim claim, Stage stage) {
    for (int i = 0; i < suites.size(); i++) {
      SuitePlan suite = suites.get(i);
      long nanos =
          claim == Claim.SCREEN
              ? wantsScreen(suite) ? Forecast.screenNanos(suite) : 0
              : ledger.isFinished(suite) ? 0 : suite.expectedNanos();
      queue.add(new Entry(suite, claim, stage, i + 1, suites.size(), nanos));
    }
  }

  private void beginScreen() {
    screen = new Screen();
    queue.clear();
    add(screened, Claim.SCREEN, Stage.SCREEN);
    tested.stream().filter(suite -> !ledger.isFinished(suite)).forEach(this::keepTimeFor);
  }

  private boolean owesScreen() {
    return limited && deadline.nanosLeft() > 0 && screened.stream().anyMatch(this::wantsScreen);
  }

  private boolean wantsScreen(SuitePlan suite) {
    Screening screening = screeningOf(suite);
    return !ledger.isBegun(suite) && (screening == null || triage.wantsAnother(screening));
  }

  private @Nullable Screening screeningOf(SuitePlan suite) {
    Suite measured = ledger.get(suite.name());
    return measured == null ? null : measured.measured().screening();
  }

  private void noteSuspect(SuitePlan suite) {
    Screening screening = screeningOf(suite);
    if (screening != null && triage.readsBeyond(screening) && !ledger.isFinished(suite)) {
      keepTimeFor(suite);
    }
  }

  private void keepTimeFor(SuitePlan suite) {
    if (screen != null) {
      screen.testsNanos += Forecast.testNanos(suite);
      if (limited && screen.keptNanos + suite.leastNanos() <= screen.mostKept) {
        screen.keptNanos += suite.leastNanos();
      }
    }
  }

  /** Divides alpha, and queues the tests. */
  private void endScreen(boolean grew) {
    screen = null;
    queue.clear();
    chosen = ledger.chosen();
    if (grew) {
      chosen.forEach(this::reopenIfShaken);
    }
    add(tested, Claim.SHARE, Stage.SUITE);
    List<SuitePlan> byReading = group(Suspicion.READING);
    List<SuitePlan> byClass = group(Suspicion.CHANGED_CLASS);
    if (limited) {
      add(byReading, Claim.SHARE, Stage.SUSPECT);
      add(byClass, Claim.SPARE, Stage.SUSPECT);
      add(group(null), Claim.SPARE, Stage.OTHER);
    } else {
      add(Stream.concat(byReading.stream(), byClass.stream()).toList(), Claim.SHARE, Stage.SUSPECT);
    }
  }

  /**
   * More of the screen can bring more suspects, and so a smaller share of alpha for one that has
   * been tested. If its verdict no longer holds, its test goes on.
   */
  private void reopenIfShaken(String name, Screening screening) {
    Suite suite = Objects.requireNonNull(ledger.get(name));
    Config.StoppingRule rule = suite.config().ending().stoppingRule();
    if (rule != Config.StoppingRule.FIXED
        && suite.failures().isEmpty()
        && Stopping.afterScreen(
                plan.request().analysis(),
                screening.alphaShare() / (suite.definitions().size() - 1))
            .after(suite, rule == Config.StoppingRule.BUDGET)
            .isEmpty()) {
      ledger.put(suite, true);
    }
  }

  private List<SuitePlan> group(@Nullable Suspicion suspicion) {
    Map<String, SuitePlan> byName = new HashMap<>();
    plan.suites().forEach(suite -> byName.put(suite.name(), suite));
    return chosen.entrySet().stream()
        .filter(one -> one.getValue().suspicion() == suspicion)
        .map(one -> Objects.requireNonNull(byName.get(one.getKey())))
        .toList();
  }
}
