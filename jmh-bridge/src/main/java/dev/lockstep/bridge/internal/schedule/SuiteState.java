package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.internal.verdict.SoFar;
import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.internal.verdict.Triage;
import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.fork.Rig;
import dev.lockstep.bridge.internal.pace.Schedule;
import dev.lockstep.bridge.internal.pace.Schedule.Fate;
import dev.lockstep.bridge.internal.pace.StartingHeap;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.RoundRun;
import dev.lockstep.bridge.internal.round.Slot;
import dev.lockstep.bridge.internal.round.Slot.Purpose;
import dev.lockstep.bridge.internal.store.Ledger;
import dev.lockstep.bridge.internal.store.SuiteRecord;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A suite while it is screened or tested: its schedule, its rounds so far, and what comes next. */
final class SuiteState {
  /** What follows a round. */
  enum Step {
    MORE,
    /** Its share of the time is spent, and another may follow. */
    PAUSE,
    DONE,
    /** The run ends with it. */
    CUT_OFF
  }

  /** A machine that stands still more often than this would never let the suite end. */
  private static final int MOST_PAUSES = 5;

  final SuitePlan plan;
  final Allowance time;

  /** What there was of it before: the screen's readings and share of alpha, and earlier rounds. */
  final @Nullable Suite earlier;

  final Schedule schedule;

  private final Request request;
  private int warmupRounds;
  private final @Nullable Stopping stopping;
  private @Nullable Screening screening;
  private final SuiteRecord record;
  private Config.StoppingRule rule;
  private Config.Limit limit = Config.Limit.CUT_SHORT;
  private boolean begun;
  private boolean read;
  private int discarded;
  private int pauses;
  private String remark = "";
  private @Nullable SoFar soFar;
  private boolean alone;
  private long roundBytes;

  private boolean checking;

  static SuiteState toScreen(Plan plan, Rig rig, SuitePlan suite, @Nullable Suite earlier) {
    return new SuiteState(
        plan.request(), suite, new Schedule(plan, suite, rig, true), null, earlier);
  }

  /** Returns the entry of a suite that is not timed. */
  static Suite untimed(Plan plan, Rig rig, SuitePlan suite) {
    return toScreen(plan, rig, suite, null).measured();
  }

  static SuiteState toTest(
      Plan plan, Rig rig, SuitePlan suite, Stopping stopping, @Nullable Suite earlier) {
    return new SuiteState(
        plan.request(), suite, new Schedule(plan, suite, rig, false), stopping, earlier);
  }

  private SuiteState(
      Request request,
      SuitePlan plan,
      Schedule schedule,
      @Nullable Stopping stopping,
      @Nullable Suite earlier) {
    this.request = request;
    this.plan = plan;
    this.schedule = schedule;
    this.stopping = stopping;
    this.earlier = earlier;
    warmupRounds = stopping == null ? 0 : plan.warmupRounds();
    record = new SuiteRecord(plan);
    time = new Allowance(plan.budgetNanos(), 0);
    roundBytes = plan.functions().size() * StartingHeap.MOST_BYTES;
    rule = isOpenEnded() ? Config.StoppingRule.BUDGET : Config.StoppingRule.FIXED;
    if (earlier != null) {
      screening = earlier.measured().screening();

      if (Ledger.hasResult(earlier)) {
        record.restore(earlier);
        schedule.resume(earlier);
        time.spend((long) (1e9 * earlier.config().ending().elapsedSeconds()));
      }
    }
  }

  /** Returns the place of the next round, or of one so many after that. */
  Slot slot(int ahead) {
    return warmupRounds > 0
        ? new Slot(Purpose.WARMUP, warmupRounds - 1, !begun)
        : new Slot(
            stopping == null ? Purpose.SCREEN : Purpose.TEST, rounds() + discarded + ahead, !begun);
  }

  /**
   * Returns how many rounds can be run before one is looked at. An open end at most doubles those
   * so far.
   */
  int foreseenRounds() {
    if (!begun || warmupRounds > 0 || schedule.lineup().check() || stopping == null) {
      return 1;
    }
    Integer fixed = plan.rounds();
    return fixed == null
        ? Math.max(Stopping.FIRST_LOOK - rounds(), rounds())
        : Math.max(
            1, lineup().members().stream().mapToInt(Member::rounds).min().orElse(fixed) - rounds());
  }

  /** Returns whether its rounds can be given one CPU, as far as is known. */
  boolean sharesMachine() {
    Lineup lineup = schedule.lineup();
    return !alone
        && lineup.pin()
        && !lineup.wholeForks()
        && !lineup.unbroken()
        && plan.threads() == 1
        && plan.mode() != Mode.SINGLE_SHOT_TIME
        && lineup.members().get(0).warmup().mostIterations() > 0;
  }

  /** Returns the memory that its last round took, or a guess. */
  long roundBytes() {
    return roundBytes;
  }

  /**
   * Returns whether a round that ran beside others must be run again, alone as all later ones: they
   * may be what went wrong.
   */
  boolean sendsAway(RoundRun round) {
    boolean stopped = round.cut() == RoundRun.Cut.DEADLINE || round.cut() == RoundRun.Cut.CANCELLED;
    boolean spoilt =
        !round.pinned()
            || round.conflict() != null
            || round.finished().size() < round.forks().size()
            || !round.pinnedStarters().isEmpty();
    alone |= spoilt && !stopped;
    return spoilt && !stopped;
  }

  @Nullable SoFar soFar() {
    return soFar;
  }

  boolean isChecking() {
    return checking;
  }

  /** Takes a round whose trials are over and whose check begins. */
  void showCheck(RoundRun round) {
    checking = true;
    if (stopping != null && record.rounds() == 0 && !schedule.lineup().wholeForks()) {
      soFar = stopping.soFar(alone(round)).orElse(null);
    }
  }

  Lineup lineup() {
    Lineup all = schedule.lineup();
    return all.withCheck(all.check() && warmupRounds == 0)
        .with(
            all.members().stream()
                .filter(
                    member ->
                        !record.hasFailed(member.name())
                            && record.rounds() < member.rounds()
                            && (stopping == null || !stopping.rests(member.name())))
                .toList());
  }

  /** Returns whether a later command could add a round to its test. */
  boolean wantsMore() {
    return stopping != null && hasFunctionsLeft();
  }

  /** Returns whether it has a failure, or a round of what it is measured for. */
  boolean hasNews() {
    return record.hasFailures() || record.rounds() > 0 || read;
  }

  private boolean hasFunctionsLeft() {
    return !lineup().members().stream().allMatch(member -> member.fork().isBaseline());
  }

  /** Books the time and the failures of a round, and returns false if a pause has spoilt it. */
  boolean book(RoundRun round, long nanos) {
    time.spend(nanos - round.pausedNanos());
    checking = false;
    if (round.pausedNanos() > 0 && round.cut() == null) {
      boolean repeated = ++pauses <= MOST_PAUSES;
      Warning warning = Warnings.machinePaused(round.pausedNanos(), repeated);
      record.warnOfPause(warning);
      remark = warning.message();
      if (repeated) {
        return false;
      }
    }
    begun = true;
    alone |= !round.pinned();
    roundBytes = round.forks().stream().mapToLong(ForkRun::residentBytes).sum();
    record.addForks(round.standing());
    if (stopping == null && record.hasFailures()) {
      screening = null;
    }
    limit =
        round.cut() == RoundRun.Cut.DEADLINE ? Config.Limit.TOTAL_BUDGET : Config.Limit.CUT_SHORT;
    return true;
  }

  /** Takes the scores of a round that counts, and returns what follows. */
  Step after(RoundRun round) {
    if (warmupRounds > 0 && round.conflict() == null) {
      warmupRounds--;
      return hasFunctionsLeft() ? Step.MORE : Step.DONE;
    }
    Fate fate = schedule.after(round, time.nanosLeft());
    if (fate == Fate.COUNTS && stopping == null) {
      return read(round);
    }
    if (!hasFunctionsLeft()) {
      return Step.DONE;
    }
    if (fate == Fate.VOID) {
      discarded += record.rounds();
      record.dropTimes();
    }
    if (round.checked() != null) {
      record.addChecked(round);
    }
    if (fate == Fate.COUNTS) {
      record.addTimes(round, schedule.lineup());
    } else {
      // The next round must not repeat this one's orders and layouts.
      discarded++;
    }
    soFar =
        stopping == null || record.rounds() == 0
            ? null
            : stopping.soFar(measured(record)).orElse(null);
    time.expect(schedule.roundNanos());
    long least =
        time.spentNanos() + time.roundNanos() * (SuitePlan.FEWEST_ROUNDS - record.rounds());
    if (remark.isEmpty()
        && isOpenEnded()
        && !hasEnough()
        && (double) least
            > (1 + SuitePlan.OVERRUN_SHARE)
                * (double) Math.max(time.limitNanos(), plan.leastNanos())) {
      remark =
          "The %s rounds that a suite gets at least do not fit in its budget. It will take about %s."
              .formatted(SuitePlan.FEWEST_ROUNDS, Forecast.time(Duration.ofNanos(least)));
    }
    return fate == Fate.COUNTS ? stop() : Step.MORE;
  }

  /** Returns the finished rounds, or those of the screen while it is screened. */
  int rounds() {
    return stopping == null && screening != null ? screening.oldNanos().length : record.rounds();
  }

  /** Returns whether the rounds so far would do, if the time were up. */
  boolean hasEnough() {
    return isOpenEnded() && record.rounds() >= SuitePlan.FEWEST_ROUNDS;
  }

  /** Returns why the suite does not go as planned, or nothing. */
  String remark() {
    return remark;
  }

  /** Returns an estimate of the most time that its test has left. */
  long nanosLeft() {
    if (stopping == null) {
      return 0;
    }
    int least =
        Objects.requireNonNullElse(
            plan.rounds(), Math.max(SuitePlan.FEWEST_ROUNDS, stopping.lastRound()));
    long owed =
        time.roundNanos() == 0
            ? plan.leastNanos() - time.spentNanos()
            : time.roundNanos() * (least - record.rounds());
    return Math.max(owed, isOpenEnded() ? time.nanosLeft() : 0);
  }

  /** Returns what has been measured so far. */
  Suite measured() {
    Suite suite = measured(record);
    return suite.with(suite.measured().withScreening(screening));
  }

  private Suite measured(SuiteRecord rounds) {
    double budget = isOpenEnded() ? (double) time.limitNanos() / 1e9 : Double.NaN;
    return rounds.suite(
        schedule,
        request.settings(),
        new SuiteRecord.Course(
            rule, rule == Config.StoppingRule.BUDGET ? limit : null, budget, time.spentNanos()));
  }

  private boolean isOpenEnded() {
    return stopping != null && plan.rounds() == null;
  }

  /** A short round is a reading of its own, and among no suite's trials. */
  private Step read(RoundRun round) {
    if (record.hasFailures()) {
      return Step.DONE;
    }

    Triage triage = new Triage(request.analysis());
    read = true;
    screening = triage.read(screening, alone(round));
    return triage.wantsAnother(screening) ? Step.MORE : Step.DONE;
  }

  /** Returns the suite as one round alone shows it. */
  private Suite alone(RoundRun round) {
    SuiteRecord one = new SuiteRecord(plan);
    one.addTimes(round, schedule.lineup());
    return measured(one);
  }

  private Step stop() {
    if (stopping == null || !isOpenEnded()) {
      return hasFunctionsLeft() ? Step.MORE : Step.DONE;
    }

    boolean timeUp = hasEnough() && time.roundNanos() > time.nanosLeft();
    // No number of rounds would get a schedule that is not trusted a verdict.
    boolean spent = (timeUp && time.isLast()) || (hasEnough() && !schedule.isTrusted());
    Optional<Config.StoppingRule> end = stopping.after(measured(record), spent);
    if (end.isPresent()) {
      rule = end.get();
      limit = schedule.isTrusted() ? stopping.limit() : Config.Limit.UNTRUSTED;
      return Step.DONE;
    }
    if (stopping.lastRound() > 0) {
      remark =
          "The budget is spent, but the slowdown lies above the gate's margin. Measuring on until it fails or clears, for at most "
              + Stopping.EXTRA_ROUNDS
              + " more rounds.";
      return Step.MORE;
    }
    limit = timeUp ? Config.Limit.TOTAL_BUDGET : limit;
    return timeUp ? Step.PAUSE : Step.MORE;
  }
}
