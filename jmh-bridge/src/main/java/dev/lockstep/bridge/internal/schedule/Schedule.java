package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.Warmup;
import dev.lockstep.bridge.internal.round.Bias;
import dev.lockstep.bridge.internal.round.Check;
import dev.lockstep.bridge.internal.round.Coexistence;
import dev.lockstep.bridge.internal.round.ForkRun;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.Rig;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How the next round of a suite is run, and how far its rounds are trusted. */
final class Schedule {
  /** What becomes of a round. */
  enum Fate {
    /** Its trials are part of the result. */
    COUNTS,
    /** It has served the check, and its trials are left out. */
    SERVED,
    /** It and all rounds before it were taken in a way that has proved wrong. */
    VOID
  }

  private final Request request;
  private final SuitePlan suite;
  private final Rig rig;
  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private Lineup lineup;
  private long agedNanos;
  private long roundNanos;

  /** The round that the check has passed, while it may still be repeated. */
  private @Nullable RoundRun checked;

  private boolean repeated;

  /**
   * Chooses the first schedule.
   *
   * @param screen whether the rounds only choose what is tested. They are not checked: a reading
   *     that is off costs a test at worst, and never gives a verdict
   */
  Schedule(Plan plan, SuitePlan suite, Rig rig, boolean screen) {
    this.suite = suite;
    this.rig = rig;
    request = plan.request();
    Settings settings = request.settings();
    Optional<String> conflict =
        Coexistence.foreseen(suite, plan.externalProfilers(), rig.availableBytes())
            .filter(any -> settings.interleave == null);
    conflict.map(Warnings::wholeForks).ifPresent(this::warn);
    boolean wholeForks = conflict.isPresent() || settings.interleave == Config.Interleave.FORKS;
    List<ForkSpec> forks = suite.functions().stream().map(FunctionPlan::fork).toList();
    Function<ForkSpec, List<String>> flags =
        (suite.pacesItself() || screen) && settings.jvmTuning
            ? StartingHeap.flags(forks, wholeForks ? 1 : forks.size(), rig)
            : fork -> List.of();
    lineup =
        new Lineup(
            Members.of(suite, flags, rig.cpus(), screen),
            wholeForks,
            settings.pin,
            false,
            suite.pacesItself() && !screen && settings.control);
  }

  /** Goes on as the rounds of an earlier command ran. */
  void resume(Suite earlier) {
    Config.Setup setup = earlier.config().setup();
    lineup =
        new Lineup(
            lineup.members(),
            setup.interleave() == Config.Interleave.FORKS,
            lineup.pin()
                && earlier.warnings().stream().noneMatch(Warnings.Code.THREADS_WHILE_PINNED::is),
            setup.unbroken(),
            lineup.check() && !setup.control());
    agedNanos = (long) (1e9 * setup.agedSeconds());
    earlier.warnings().stream().filter(Warnings.Code.SCHEDULE_UNTRUSTED::is).forEach(this::warn);
  }

  Lineup lineup() {
    // A queue or a clock needs a moment to reach the state of a long run.
    long least = Math.max(agedNanos, lineup.unbroken() ? SuitePlan.UNBROKEN_NANOS / 4 : 0);
    return lineup.with(
        lineup.members().stream()
            .map(member -> least == 0 || member.fork().isBaseline() ? member : member.agedTo(least))
            .toList());
  }

  /** Returns the least warm-up of aged rounds, or 0. */
  long agedNanos() {
    return agedNanos;
  }

  /** Returns a guess at the wall time of the next round, or 0 before the first. */
  long roundNanos() {
    return roundNanos;
  }

  boolean isTrusted() {
    return warnings.values().stream().noneMatch(Warnings.Code.SCHEDULE_UNTRUSTED::is);
  }

  /** Returns why it is not the usual one, and what it may get wrong. */
  List<Warning> warnings() {
    return List.copyOf(warnings.values());
  }

  /**
   * Learns from a round. This is the only place where the schedule changes.
   *
   * @param nanosLeft what remains of the suite's budget
   */
  Fate after(RoundRun round, long nanosLeft) {
    roundNanos = round.ownNanos();
    if (round.conflict() != null) {
      lineup = lineup.asWholeForks();
      warn(Warnings.wholeForks(round.conflict()));
      return Fate.VOID;
    }
    if (!round.pinnedStarters().isEmpty()) {
      lineup = lineup.unpinned();
      warn(Warnings.threadsWhilePinned(round.pinnedStarters()));
      return Fate.VOID;
    }
    RoundRun.Checked check = round.checked();
    if (check == null) {
      boolean room =
          suite.rounds() != null || nanosLeft > roundNanos + 2 * SuitePlan.UNBROKEN_NANOS;
      boolean again = checked != null && room && isTrusted() && isUnlike(checked, round);
      repeated |= again;
      checked = again ? null : checked;
      lineup = lineup.withCheck(again || (lineup.check() && round.finishedFunctions().isEmpty()));
      return Fate.COUNTS;
    }
    lineup = lineup.withCheck(false);
    Bias bias = check.bias();
    if (bias != null && fallBack(bias, round, check.nanos(), nanosLeft)) {
      checked = null;
      return Fate.VOID;
    }
    checked = repeated ? null : round;
    // JMH's secondary metrics and samples also cover what the check ran.
    return round.finished().stream().allMatch(fork -> fork.readings().isEmpty())
        ? Fate.COUNTS
        : Fate.SERVED;
  }

  /**
   * The check speaks only for forks like those that it saw, and it lets more pass where they lie
   * far apart.
   */
  private static boolean isUnlike(RoundRun checked, RoundRun later) {
    List<String> names = later.finishedFunctions().stream().map(ForkRun::name).toList();
    for (String name : names) {
      for (String rival : names) {
        double then = logRatio(checked, name, rival);
        if (Math.abs(logRatio(later, name, rival) - then)
            > Math.max(Math.log(Check.FAR_LEVEL), Math.abs(then) / 2)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Mends a bias and returns true, or says what it costs that a flag or the budget does not allow
   * that.
   */
  private boolean fallBack(Bias bias, RoundRun round, long checkNanos, long nanosLeft) {
    boolean aged = bias.cause() == Bias.Cause.AGE;
    boolean stillChanging = aged && agedNanos > 0;
    Lineup unbroken = (bias.mustRunAlone() ? lineup.asWholeForks() : lineup).asUnbroken();
    // Aged forks are checked again, since they may still be changing.
    Lineup mended = aged ? lineup.withCheck(true) : unbroken;
    int lanes =
        mended.wholeForks() || (!aged && !round.pinned())
            ? 1
            : Math.max(1, rig.cpus() / suite.threads());
    int waves = (round.finishedFunctions().size() + lanes - 1) / lanes;
    // A longer warm-up brings more trials with it.
    long added = aged ? (bias.ageNanos() - agedNanos) * 3 / 2 : SuitePlan.UNBROKEN_NANOS * 3 / 2;
    long longer = round.ownNanos() + waves * added;
    long needed = SuitePlan.FEWEST_ROUNDS * longer + (aged ? checkNanos : 0);
    boolean fits =
        (suite.rounds() != null && !stillChanging)
            || (double) needed
                <= (double) nanosLeft + SuitePlan.OVERRUN_SHARE * (double) suite.budgetNanos();
    String flag = forbiddingFlag(bias);
    if (fits && flag.isEmpty()) {
      lineup = mended;
      agedNanos = aged ? bias.ageNanos() : agedNanos;
      roundNanos = longer;
      warn(Warnings.scheduleChanged(bias.name(), bias.remedy(), bias.inWords()));
      return true;
    }
    long enough = 2 * (suite.budgetNanos() - nanosLeft + needed);
    String advice =
        !flag.isEmpty()
            ? "Leave out " + flag + ", or give --no-control to measure this way all the same."
            : (stillChanging
                    ? "It was still changing then. If it never settles, reset its state in a fixture. "
                    : "")
                + "Give --budget %ss or more: this one has no room for %s rounds that mend it."
                    .formatted(
                        (long) Math.ceil((double) enough / 1e10) * 10, SuitePlan.FEWEST_ROUNDS);
    warn(
        stillChanging || couldTurnVerdict(bias, round)
            ? Warnings.scheduleUntrusted(bias.name(), bias.inWords(), advice)
            : Warnings.scheduleBiased(bias.name(), bias.inWords(), advice));
    return false;
  }

  private String forbiddingFlag(Bias bias) {
    Counts counts = Objects.requireNonNull(suite.counts(bias.name()));
    if (bias.cause() == Bias.Cause.AGE) {
      return counts.warmup() instanceof Warmup.Exact ? "--warmup (-wi)" : "";
    }
    if (counts.trials() != null) {
      return "--trials (-i)";
    }
    return request.settings().interleave == Config.Interleave.ITERATIONS ? "--interleave" : "";
  }

  /** It is the largest bias, and only roughly known, so every pair must lie twice as far apart. */
  private boolean couldTurnVerdict(Bias bias, RoundRun round) {
    List<String> names = round.finishedFunctions().stream().map(ForkRun::name).toList();
    double margin = request.analysis().marginOnTime();
    return names.stream()
        .anyMatch(
            name ->
                names.stream()
                    .anyMatch(
                        rival ->
                            !rival.equals(name)
                                && Check.distance(logRatio(round, name, rival), margin)
                                    <= 2 * bias.size()));
  }

  private static double logRatio(RoundRun round, String name, String rival) {
    Map<String, Double> times = new HashMap<>();
    round.finishedFunctions().forEach(fork -> times.put(fork.name(), fork.trials().usual()));
    return Math.log(times.getOrDefault(name, Double.NaN) / times.getOrDefault(rival, Double.NaN));
  }

  private void warn(Warning warning) {
    warnings.put(warning.code(), warning);
  }
}
