package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Runs the rounds of one suite, and finds out in the first whether its forks can be alive together.
 */
final class Rounds {
  /** Makes the runner of a round. */
  interface Runners {
    /** Takes whether the round is run again, as whole forks, if its forks disturb each other. */
    RoundRunner of(Conductor conductor, boolean mayRepeat);
  }

  final SuiteRecord record;
  Schedule schedule;
  HiddenWarmup hiddenWarmup = HiddenWarmup.NONE;

  private final Plan plan;
  private final SuitePlan suite;
  private final Rig rig;
  private final Runnable betweenTurns;
  private boolean begun;

  Rounds(Plan plan, SuitePlan suite, Rig rig, List<Member> members, Runnable betweenTurns) {
    this.plan = plan;
    this.suite = suite;
    this.rig = rig;
    this.betweenTurns = betweenTurns;
    Settings settings = plan.request().settings();
    record = new SuiteRecord(suite);
    schedule =
        new Schedule(
            members,
            Objects.requireNonNullElse(settings.interleave(), Config.Interleave.ITERATIONS),
            settings.pin(),
            null,
            null);
    if (settings.interleave() == null) {
      Coexistence.foreseen(suite, plan.externalProfilers(), rig.availableBytes())
          .ifPresent(this::useWholeForks);
    }
  }

  /** Runs a round, and records its forks but not its times. */
  RoundRun run(int number, Runners runners) {
    boolean mayRepeat =
        !begun && plan.request().settings().interleave() == null && !schedule.wholeForks();
    begun = true;
    RoundRun round = mayRepeat ? first(number, runners) : later(number, runners);
    record.addForks(round.forks());
    hiddenWarmup = hiddenWarmup.seenIn(round);
    return round;
  }

  /** Returns whether a failure ends the whole run, as {@code -foe} asks. */
  boolean failsFast() {
    return plan.request().jmh().shouldFailOnError().orElse(false);
  }

  /** Returns who takes part in the next round: nobody once no function is left. */
  List<Member> playing() {
    List<Member> playing =
        schedule.members().stream()
            .filter(member -> !record.hasFailed(member.name()) && record.rounds() < member.rounds())
            .map(hiddenWarmup::appliedTo)
            .toList();
    return playing.stream().allMatch(member -> member.fork().isBaseline()) ? List.of() : playing;
  }

  /**
   * Runs the first round, and runs it again as whole forks if they prove unable to be alive
   * together.
   */
  private RoundRun first(int number, Runners runners) {
    boolean rivals = suite.functions().size() > 1;
    RoundRun round =
        runners
            .of(conductor(number), true)
            .byIterations(
                playing().stream().map(member -> member.withMayBlock(rivals)).toList(),
                schedule.pin(),
                rig.availableBytes());
    Deadline.check(round.forks());
    Optional<String> reason =
        Optional.ofNullable(round.crowded())
            .or(() -> rivals ? failsOnlyInCompany(round, number) : Optional.empty())
            .or(() -> Coexistence.worksWhileWaiting(round.finishedFunctions()));
    if (reason.isEmpty()) {
      return round;
    }
    useWholeForks(reason.get());
    // A failure that other forks cannot explain stands, even if it would not happen again.
    record.addForks(
        round.forks().stream()
            .filter(fork -> fork.failure != null && !fork.failure.suspectsOthers())
            .toList());
    return later(number, runners);
  }

  private Optional<String> failsOnlyInCompany(RoundRun round, int number) {
    for (ForkRun fork : round.forks()) {
      if (fork.failure != null && fork.failure.suspectsOthers()) {
        List<Member> same =
            playing().stream().filter(one -> one.name().equals(fork.name())).toList();
        ForkRun alone =
            new RoundRunner(conductor(number), false, null, false).byForks(same).forks().get(0);
        Deadline.check(List.of(alone));
        if (alone.failure == null) {
          return Optional.of(
              fork.name()
                  + " runs alone but failed beside the others ("
                  + fork.failure.text().lines().findFirst().orElse("")
                  + ")");
        }
        fork.failure = new ForkFailure(alone.failure.text(), false);
      }
    }
    return Optional.empty();
  }

  private void useWholeForks(String reason) {
    schedule = schedule.asWholeForks();
    record.observations.warn(Warnings.wholeForks(reason));
  }

  private RoundRun later(int number, Runners runners) {
    RoundRunner runner = runners.of(conductor(number), false);
    RoundRun round =
        schedule.wholeForks()
            ? runner.byForks(playing())
            : runner.byIterations(playing(), schedule.pin(), Long.MAX_VALUE);
    Deadline.check(round.forks());
    return round;
  }

  /**
   * A round's orders depend on the seed, the suite and its number alone, not on how long anything
   * took.
   */
  private Conductor conductor(int number) {
    long suiteSeed =
        new SplittableRandom(plan.request().settings().seed()).nextLong()
            + ((long) suite.name().hashCode() << 32);
    return new Conductor(
        rig, new Random(new SplittableRandom(suiteSeed + number).nextLong()), betweenTurns);
  }
}
