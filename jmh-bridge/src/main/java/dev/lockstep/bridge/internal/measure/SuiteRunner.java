package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.internal.door.Stopping;
import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
  private final Rounds rounds;
  private final SuiteRecord record;
  private final Stopping stopping;
  private final int earlierRounds;
  private final List<Bias> biases = new ArrayList<>();

  private @Nullable Remedies remedies;
  private Config.StoppingRule rule;
  private State state = State.NEW;
  private int discarded;
  private long roundsNanos;
  private long expectedEnd;

  /** The wall time of earlier calls and commands. */
  private long spentNanos;

  private long callStart;

  /** The wall time in all at which the current call ends. */
  private long limitNanos;

  private enum State {
    NEW,
    RUNNING,
    PAUSED,
    ENDED
  }

  public SuiteRunner(Plan plan, SuitePlan suite, Rig rig, Observer observer) {
    this(plan, suite, rig, observer, null);
  }

  /**
   * Prepares to measure a suite.
   *
   * @param earlier what there is of it: the screen's share of alpha, and rounds to go on from
   */
  public SuiteRunner(
      Plan plan, SuitePlan suite, Rig rig, Observer observer, @Nullable MeasuredSuite earlier) {
    this.plan = plan;
    this.suite = suite;
    this.rig = rig;
    this.observer = observer;
    rounds =
        new Rounds(plan, suite, rig, PilotPace.members(suite, rig.cpus()), this::reportProgress);
    record = rounds.record;
    if (earlier != null
        && !(earlier.data().trials().isEmpty() && earlier.data().failures().isEmpty())) {
      record.restore(earlier);
      spentNanos = (long) (1e9 * earlier.data().config().elapsedSeconds());
    }
    earlierRounds = record.rounds();
    Screening screening = earlier == null ? null : earlier.screening();
    AnalysisOptions options = plan.request().analysis();
    stopping =
        screening == null
            ? new Stopping(plan.request().kind(), options, plan.totalSuites(), plan.totalGated())
            : Stopping.afterScreen(options, screening.alphaShare());
    rule = suite.rounds() == null ? Config.StoppingRule.BUDGET : Config.StoppingRule.FIXED;
    limitNanos = suite.budgetNanos();
  }

  /** Returns what has been measured so far, also after a cancellation. */
  public MeasuredSuite suite() {
    Settings settings = plan.request().settings();
    return record.suite(
        rounds.schedule,
        settings,
        new SuiteRecord.Course(
            suite.needsPilot(),
            rule,
            suite.rounds() == null ? (double) limitNanos / 1e9 : Double.NaN,
            spentNanos()));
  }

  /** Measures the suite within its budget, and returns false if {@code -foe} ends the whole run. */
  public boolean run() {
    return run(suite.budgetNanos(), true);
  }

  /**
   * Measures for so much more wall time, or until the suite ends.
   *
   * @param last false to pause when the time is up, so that another call can follow. A pause takes
   *     no look at the verdicts but the usual one after a round
   */
  public boolean run(long nanos, boolean last) {
    int leftOut = state == State.NEW ? suite.warmupRounds() + (suite.needsPilot() ? 1 : 0) : 0;
    callStart = rig.nanoTime();
    limitNanos = spentNanos + nanos;
    expectedEnd =
        callStart
            + (suite.rounds() != null
                ? suite.leastNanos()
                : Math.max(nanos, leftOut > 0 ? suite.leastNanos() : 0));
    state = State.RUNNING;
    for (int number = -leftOut; state == State.RUNNING && !rounds.playing().isEmpty(); number++) {
      if (number == 0 && leftOut > 0 && earlierRounds > 0) {
        // The budget had paid for a pilot already.
        limitNanos += rig.nanoTime() - callStart;
      }
      boolean pilot = suite.needsPilot() && number == -1;
      RoundRun round =
          rounds.run(
              number < 0 ? number : record.rounds() + discarded,
              (conductor, mayRepeat) -> runner(conductor, pilot, mayRepeat));
      if (rounds.failsFast() && record.hasFailures()) {
        return false;
      }
      if (round.finishedFunctions().isEmpty()) {
        break;
      }
      if (pilot) {
        followPilot(round);
      } else if (number >= 0 && !disprovesSchedule(round)) {
        keep(round);
        halt(last).ifPresent(this::stop);
        observer.roundFinished();
      }
    }
    if (state == State.RUNNING) {
      stop(State.ENDED);
    }
    return true;
  }

  /** Returns whether it was stopped in the midst of its rounds, or has not begun them. */
  public boolean wantsMore() {
    return state == State.NEW || state == State.RUNNING;
  }

  public boolean isPaused() {
    return state == State.PAUSED;
  }

  /** Returns whether the rounds so far would do, if the time were up. */
  public boolean hasEnough() {
    return suite.rounds() == null && record.rounds() >= SuitePlan.FEWEST_ROUNDS;
  }

  /** Returns the wall time that the suite has taken. */
  public long spentNanos() {
    return spentNanos + (state == State.RUNNING ? rig.nanoTime() - callStart : 0);
  }

  /** Returns the usual wall time of its rounds. */
  public long roundNanos() {
    return roundsNanos / Math.max(1, record.rounds() - earlierRounds);
  }

  private void stop(State how) {
    spentNanos = spentNanos();
    state = how;
  }

  private void reportProgress() {
    observer.progress(record.rounds(), Math.max(0, expectedEnd - rig.nanoTime()));
  }

  private RoundRunner runner(Conductor conductor, boolean pilot, boolean mayRepeat) {
    boolean controlled = pilot && plan.request().settings().control();
    return new RoundRunner(
        conductor, pilot, controlled ? new Control(suite, mayRepeat) : null, rounds.failsFast());
  }

  private void followPilot(RoundRun pilot) {
    record.observations.addPilot(pilot);
    Settings settings = plan.request().settings();
    StartingHeap heap =
        settings.jvmTuning()
            ? StartingHeap.learntFrom(
                pilot.finishedFunctions(),
                rounds.schedule.wholeForks() ? Long.MAX_VALUE : rig.availableBytes())
            : StartingHeap.AS_GIVEN;
    rounds.hiddenWarmup = HiddenWarmup.after(pilot, heap);
    remedies =
        new Remedies(
            suite,
            pilot,
            rounds.schedule,
            heap,
            settings.interleave() != null,
            Objects.requireNonNullElse(plan.request().analysis().failOnSlower(), 0.0),
            rig.cpus());
    reschedule(pilot.biases());
  }

  private void reschedule(List<Bias> found) {
    biases.addAll(found);
    rounds.schedule =
        Objects.requireNonNull(remedies)
            .schedule(biases, callStart + suite.budgetNanos() - rig.nanoTime());
  }

  /** Only a whole round shows what stalls cost in turns. If it is not their true cost, it goes. */
  private boolean disprovesSchedule(RoundRun round) {
    boolean first = record.rounds() == earlierRounds && discarded == 0;
    Optional<Bias> bias =
        first && !rounds.schedule.wholeForks()
            ? Remedies.checkStalls(biases, round)
            : Optional.empty();
    if (bias.isPresent()) {
      discarded++;
      reschedule(List.of(bias.get()));
    }
    return bias.isPresent();
  }

  private void keep(RoundRun round) {
    record.addTimes(round);
    roundsNanos += round.wallNanos();
    rounds.schedule = rounds.schedule.seenIn(round);
    if (!rounds.schedule.wholeForks()) {
      Coexistence.worksWhileWaiting(round.finishedFunctions())
          .ifPresent(reason -> record.observations.warn(Warnings.busyWhileWaiting(reason)));
    }
    List<String> starters =
        round.finishedFunctions().stream()
            .filter(fork -> fork.trials().sum(Iteration.Activity::threadsStarted) > 0)
            .map(ForkRun::name)
            .toList();
    if (round.pinned() && !starters.isEmpty()) {
      rounds.schedule = rounds.schedule.unpinned();
      record.observations.warn(Warnings.threadsWhilePinned(starters));
    }
  }

  /** Returns how the call stops after the round that has just been kept, if it does. */
  private Optional<State> halt(boolean last) {
    long typical = roundNanos();
    long now = rig.nanoTime();
    Integer fixed = suite.rounds();
    if (fixed != null) {
      expectedEnd = now + typical * (fixed - record.rounds());
      return record.rounds() >= fixed ? Optional.of(State.ENDED) : Optional.empty();
    }
    long left = limitNanos - spentNanos();
    long owed = typical * Math.max(0, SuitePlan.FEWEST_ROUNDS - record.rounds());
    expectedEnd = now + Math.max(left, owed);
    if (record.rounds() == 1
        && (double) (spentNanos() + owed)
            > (1 + Tuning.OVERRUN_SHARE) * (double) Math.max(limitNanos, suite.leastNanos())) {
      observer.remark(
          "The "
              + SuitePlan.FEWEST_ROUNDS
              + " rounds that a suite gets at least do not fit in its budget. It will take about "
              + Forecast.time(Duration.ofNanos(spentNanos() + owed))
              + ".");
    }
    boolean timeUp = hasEnough() && typical > left;
    // No number of rounds would get a schedule that is not trusted a verdict.
    boolean spent = (timeUp && last) || (hasEnough() && !rounds.schedule.isTrusted());
    Optional<Config.StoppingRule> end = stopping.after(suite(), spent);
    if (end.isPresent()) {
      rule = end.get();
      return Optional.of(State.ENDED);
    }
    if (stopping.lastRound() > 0) {
      expectedEnd = now + typical * (stopping.lastRound() - record.rounds());
      observer.remark(
          "The budget is spent, but the slowdown lies above the gate's margin. Measuring on until it fails or clears, for at most "
              + Stopping.EXTRA_ROUNDS
              + " more rounds.");
      return Optional.empty();
    }
    return timeUp ? Optional.of(State.PAUSED) : Optional.empty();
  }
}
