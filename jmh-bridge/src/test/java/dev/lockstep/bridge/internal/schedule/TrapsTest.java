package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.analysis.model.Verdict.EQUIVALENT;
import static dev.lockstep.analysis.model.Verdict.FASTER;
import static dev.lockstep.analysis.model.Verdict.SLOWER;
import static dev.lockstep.bridge.internal.schedule.ScriptedRig.MILLISECOND;
import static dev.lockstep.bridge.internal.schedule.Traps.SECOND;
import static dev.lockstep.bridge.internal.schedule.Traps.both;
import static dev.lockstep.bridge.internal.schedule.Traps.busyCompiler;
import static dev.lockstep.bridge.internal.schedule.Traps.drainedWhileWaiting;
import static dev.lockstep.bridge.internal.schedule.Traps.fasterWhenPinned;
import static dev.lockstep.bridge.internal.schedule.Traps.flushing;
import static dev.lockstep.bridge.internal.schedule.Traps.isYoung;
import static dev.lockstep.bridge.internal.schedule.Traps.late;
import static dev.lockstep.bridge.internal.schedule.Traps.rig;
import static dev.lockstep.bridge.internal.schedule.Traps.stalling;
import static dev.lockstep.bridge.internal.schedule.Traps.varying;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.agent.Annotations;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.ScriptedFork;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever the schedule does about a trap, the verdict on a is that of a long run, or there is
 * none.
 */
class TrapsTest {
  private static final class Case {
    final String name;
    final Verdict truth;
    final Supplier<ScriptedRig> rig;
    String flags = "";
    Duration budget;
    Config.Interleave interleave;
    Consumer<Annotations> annotate = none -> {};

    Case(String name, Verdict truth, Supplier<ScriptedRig> rig) {
      this.name = name;
      this.truth = truth;
      this.rig = rig;
    }

    Case with(String flags) {
      this.flags = flags;
      return this;
    }

    Case within(int seconds) {
      budget = Duration.ofSeconds(seconds);
      return this;
    }

    Case as(Config.Interleave interleave) {
      this.interleave = interleave;
      return this;
    }

    Case annotated(Consumer<Annotations> annotate) {
      this.annotate = annotate;
      return this;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static double firstFarApart(ScriptedFork fork, long millis) {
    return (fork.number == 0 ? 3 : 1) * (fork.ranNanos < millis * MILLISECOND ? 1300 : 1080);
  }

  static Stream<Arguments> cases() {
    String fixedWarmup = "-wi 2 -w 100ms";
    return Stream.of(
            new Case("a late speed", FASTER, Traps::late),
            new Case("a compiler that is still at work", FASTER, () -> busyCompiler(4500))
                .within(120),
            new Case("one that outlasts the unbroken run", FASTER, () -> busyCompiler(6000))
                .within(120),
            new Case("a rival that evicts its data", FASTER, Traps::evictedByARival),
            new Case("a late speed and one slow turn", FASTER, Traps::lateWithOneSlowTurn),
            new Case(
                "a late speed while memory is touched", FASTER, Traps::lateWhileMemoryIsTouched),
            new Case(
                "a late speed of both", EQUIVALENT, () -> both(fork -> isYoung(fork) ? 2000 : 900)),
            new Case(
                    "the same with no time for it",
                    FASTER,
                    () -> both(fork -> (fork.is("a") ? 1000 : 1100) * (isYoung(fork) ? 1.8 : 1)))
                .within(15),
            new Case(
                "a first fork that was born fast",
                FASTER,
                () -> rig(fork -> fork.number == 0 || !isYoung(fork) ? 900 : 1400 + fork.number)),
            new Case(
                "a slow function that needs its calls",
                FASTER,
                () -> both(fork -> fork.is("a") && fork.operations > 4000 ? 0.8e6 : 1.3e6)),
            new Case(
                "a first round far apart", FASTER, () -> rig(fork -> firstFarApart(fork, 2500))),
            new Case(
                    "the same with a given warm-up",
                    FASTER,
                    () -> rig(fork -> firstFarApart(fork, 1500)))
                .with(fixedWarmup),
            new Case("a late speed and a given warm-up", FASTER, Traps::late).with(fixedWarmup),
            new Case(
                "a late speed that changes no order",
                FASTER,
                () -> rig(fork -> isYoung(fork) ? 120 : 100)),
            new Case(
                "turns that are off, and a late speed",
                FASTER,
                () -> rig(fork -> (isYoung(fork) ? 1300 : 1100) * (fork.hasWaited() ? 1.15 : 1))),
            new Case(
                "a speed that never settles",
                SLOWER,
                () -> rig(fork -> 500 * Math.exp((double) fork.ranNanos / SECOND / 20))),
            new Case(
                "two that slow down with their age",
                SLOWER,
                () ->
                    both(
                        fork ->
                            (fork.is("a") ? 1.4 : 1) * Math.sqrt(1e6 + (double) fork.ranNanos))),
            new Case("a rare stall", SLOWER, Traps::flushing),
            new Case("a rare stall and a short budget", SLOWER, Traps::flushing).within(20),
            new Case("a rare stall and given trials", SLOWER, Traps::flushing).with("-i 20"),
            new Case("a rare stall on two threads", SLOWER, Traps::flushing).with("-t 2"),
            new Case("a rare stall in whole forks", SLOWER, Traps::flushing)
                .as(Config.Interleave.FORKS),
            new Case(
                "a stall that is first due late",
                SLOWER,
                () -> stalling(SECOND, fork -> Math.max(0, 1000 * fork.operations - SECOND))),
            new Case(
                    "a stall that only the annotated time reaches",
                    SLOWER,
                    () -> stalling(5 * SECOND, fork -> 1000 * fork.operations))
                .within(180)
                .annotated(
                    benchmark -> {
                      benchmark.trials = 2;
                      benchmark.trialNanos = 5 * SECOND;
                    }),
            new Case(
                "a stall that follows the clock",
                SLOWER,
                () -> stalling(SECOND, ScriptedFork::now)),
            new Case("a stall beside a late rival", SLOWER, Traps::stallBesideALateRival),
            new Case("many short stalls", SLOWER, Traps::manyShortStalls),
            new Case("the pin", SLOWER, Traps::fasterWhenPinned),
            new Case("a queue that drains", SLOWER, Traps::drainedWhileWaiting),
            new Case("the same where turns are given", SLOWER, Traps::drainedWhileWaiting)
                .as(Config.Interleave.ITERATIONS),
            new Case("the same with a given length", SLOWER, Traps::drainedWhileWaiting)
                .with("-r 20ms"),
            new Case("a queue that is slow to fill", SLOWER, Traps::queueThatIsSlowToFill),
            new Case(
                "waiting that hides a difference",
                SLOWER,
                () -> both(fork -> fork.hasWaited() ? 100 : fork.is("a") ? 1050 : 1000)),
            new Case("a cost that builds up", SLOWER, Traps::buildingUp)
                .annotated(benchmark -> benchmark.hasIterationFixture = true),
            new Case("the same with a short budget", SLOWER, Traps::buildingUp).within(12),
            new Case("two speeds and no difference", EQUIVALENT, () -> varying(rig(fork -> 1200))),
            new Case("two speeds and a late one", FASTER, () -> varying(late())),
            new Case("two speeds and a stall", SLOWER, () -> varying(flushing())),
            new Case("two speeds and the pin", SLOWER, () -> varying(fasterWhenPinned())),
            new Case("two speeds and a queue", SLOWER, () -> varying(drainedWhileWaiting())))
        .flatMap(one -> Stream.of(Arguments.of(one, 1), Arguments.of(one, 2)));
  }

  @ParameterizedTest(name = "{0}, on {1} CPUs")
  @MethodSource("cases")
  void theVerdictIsRightOrWithheld(Case trap, int cpus) throws Exception {
    ScriptedRig rig = trap.rig.get();
    rig.cpus = cpus;
    Plan plan =
        ScriptedRun.plan(
            trap.flags,
            OtherSettings.seeded(OtherSettings.of(trap.budget, trap.interleave, null, null), 1),
            AnalysisOptions.DEFAULTS.withReference("b"),
            trap.annotate,
            List.of("a", "b"));
    Suite suite = ScriptedRun.run(rig, plan, any -> {}).report(true).suites().get(0);

    assertThat(suite.comparison("a", "b").orElseThrow().verdict())
        .as("%s", suite.warnings())
        .isIn(trap.truth, Verdict.INCONCLUSIVE);
    assertThat(rig.alive()).isZero();
  }
}
