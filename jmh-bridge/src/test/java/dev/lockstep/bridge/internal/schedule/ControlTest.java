package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.bridge.internal.schedule.ScriptedRig.MILLISECOND;
import static dev.lockstep.bridge.internal.schedule.ScriptedRun.measure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.fork.ForkFailure;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.ScriptedFork;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In each script, b takes 1,200 ns and a's true time is on the other side of it than at first. */
class ControlTest {
  private static final long SECOND = 1000 * MILLISECOND;

  private static ScriptedRig rig(ToDoubleFunction<ScriptedFork> a) {
    return new ScriptedRig(fork -> Step.of(fork.is("a") ? a.applyAsDouble(fork) : 1200));
  }

  /** a takes 1,000 ns, and stalls for half of each period of this counter, which is in ns. */
  private static ScriptedRig stalling(long period, ToLongFunction<ScriptedFork> counter) {
    Map<ScriptedFork, Long> due = new HashMap<>();
    return rig(
        fork -> {
          long now = counter.applyAsLong(fork);
          if (now >= due.computeIfAbsent(fork, first -> now + period)) {
            due.put(fork, now + period - (now - due.get(fork)) % period);
            fork.stallNanos = period / 2;
          }
          return 1000;
        });
  }

  private static ScriptedRig flushing() {
    return stalling(2 * SECOND, fork -> 1000 * fork.operations);
  }

  private static ScriptedRig late() {
    return rig(fork -> fork.ranNanos < 2500 * MILLISECOND ? 1400 : 900);
  }

  private static ScriptedRig drainedWhileWaiting() {
    return rig(fork -> fork.hasWaited() ? 600 : 1700);
  }

  /** Of the two forks in a round one is 11% slower, and in the next round it is the other. */
  private static ScriptedRig varying(ScriptedRig rig, int cpus) {
    rig.cpus = cpus;
    rig.otherSpeed = 1.11;
    return rig;
  }

  private static ScriptedRig onTwoCpus(ScriptedRig rig) {
    rig.cpus = 2;
    return rig;
  }

  private static Settings settings(Config.Interleave interleave, boolean control) {
    return OtherSettings.of(null, interleave, null, null)
        .with(Settings.Switch.NO_CONTROL, !control);
  }

  private static double mean(Suite suite, String name) {
    double nanos = 0;
    double operations = 0;
    for (Trial trial : suite.trials()) {
      double count = trial.operations().getOrDefault(name, 0L);
      nanos += count * trial.measurements().getOrDefault(name, 0.0);
      operations += count;
    }
    return nanos / operations;
  }

  private static void assertWarns(Suite suite, String code, String... words) {
    assertThat(suite.warnings())
        .extracting(Warning::code)
        .as("%s", suite.warnings())
        .containsExactly(code);
    assertThat(suite.warnings().get(0).functions()).containsExactly("a");
    assertThat(suite.warnings().get(0).message()).contains(words).doesNotContain("\n");
  }

  @Test
  void aCompilerThatIsStillAtWorkIsWaitedForAlthoughNoSpeedHasMovedYet() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              long millis = fork.ranNanos / MILLISECOND;
              boolean late = fork.is("a");
              long compile = late && millis > 2000 && millis < 4500 ? 50 * MILLISECOND : 0;
              return new Step(!late ? 100 : millis < 4500 ? 150 : 50, compile, 0, 0, 0, 0);
            });
    Suite suite = measure(rig, "", Duration.ofMinutes(2), 1);

    assertThat(mean(suite, "a")).isEqualTo(50);
  }

  @Test
  void aGainOfAllThatTheBudgetCannotWaitForCostsNoVerdict() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork ->
                Step.of(
                    (fork.is("a") ? 1000 : 1100) * (fork.ranNanos < 2500 * MILLISECOND ? 1.8 : 1)));
    rig.cpus = 2;
    Suite suite = measure(rig, "", Duration.ofSeconds(15), 1);
    assertThat(suite.warnings()).extracting(Warning::code).containsExactly("schedule-biased");
  }

  @Test
  void aPilotThatWasBornFastIsContradictedByTheRounds() throws Exception {
    List<ScriptedFork> born = new ArrayList<>();
    ScriptedRig rig =
        rig(
            fork -> {
              if (!born.contains(fork)) {
                born.add(fork);
              }
              return born.indexOf(fork) == 0 || fork.ranNanos > 2500 * MILLISECOND
                  ? 900
                  : 1400 + born.indexOf(fork);
            });
    Suite suite = measure(rig, "-f 6", settings(null, true));
    assertWarns(suite, "schedule-changed", "forks warm up for");
    assertThat(mean(suite, "a")).isEqualTo(900);
  }

  @Test
  void ordinaryFunctionsKeepShortPinnedTurnsAndPayUnderFiveSeconds() throws Exception {
    Suite with = measure(onTwoCpus(rig(fork -> 1000)), "-f 3", settings(null, true));
    Suite without = measure(onTwoCpus(rig(fork -> 1000)), "-f 3", settings(null, false));

    assertThat(with.warnings()).isEmpty();
    assertThat(with.config().setup().pinned()).isTrue();
    assertThat(with.config().trialTimeNanos()).isEqualTo(10 * MILLISECOND);
    assertThat(with.config().trials()).isEqualTo(without.config().trials());
    assertThat(with.config().ending().elapsedSeconds() - without.config().ending().elapsedSeconds())
        .isBetween(3.5, 5.0);
    assertThat(with.config().setup().control()).isTrue();
    assertThat(without.config().setup().control()).isFalse();
    assertThat(with.config().setup().longestForkSeconds())
        .isGreaterThan(without.config().setup().longestForkSeconds() + 1.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void identicalForksThatSettleAtTwoSpeedsAreNoBiasAndNoDifference(int cpus) throws Exception {
    Suite suite = measure(varying(rig(fork -> 1200), cpus), "");

    assertThat(suite.warnings()).isEmpty();
    assertThat(suite.config().setup().pinned()).isTrue();
    assertThat(suite.config().ending().stoppingRule()).isEqualTo(Config.StoppingRule.BUDGET);
    assertThat(mean(suite, "a")).isCloseTo(mean(suite, "b"), withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void forksThatSettleAtTwoSpeedsHideNoBias(int cpus) throws Exception {
    Suite late = measure(varying(late(), cpus), "");
    Suite stalls = measure(varying(flushing(), cpus), "");
    Suite pin = measure(varying(rig(fork -> fork.pinned ? 800 : 1600), cpus), "");
    Suite turns = measure(varying(drainedWhileWaiting(), cpus), "");

    assertWarns(late, "schedule-changed", "forks warm up for");
    assertThat(mean(late, "a")).isBetween(900.0, 1.11 * 900);
    assertWarns(stalls, "schedule-changed", "stall to stall");
    assertThat(mean(stalls, "a")).isBetween(1470.0, 1.11 * 1500);
    assertWarns(pin, "schedule-changed", "not pinned");
    assertThat(mean(pin, "a")).isBetween(1600.0, 1.11 * 1600);
    assertWarns(turns, "schedule-changed", "whole forks take turns");
    assertThat(mean(turns, "a")).isBetween(1700.0, 1.11 * 1700);
  }

  @Test
  void flagsThatFixTheWholeScheduleTurnItOff() throws Exception {
    Suite suite = measure(late(), "-f 2 -i 5 -r 10ms -wi 2 -w 10ms");

    assertThat(suite.config().setup().control()).isFalse();
    assertThat(suite.config().setup().longestForkSeconds()).isEqualTo(0.07);
  }

  @Test
  void aMachineThatDriftsAndHiccupsSeldomChangesTheSchedule() throws Exception {
    int changed = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      double[] speeds = random.doubles(200, 1, 1.4).toArray();
      ScriptedRig rig =
          new ScriptedRig(
              fork -> {
                fork.stallNanos = random.nextInt(300) == 0 ? 80 * MILLISECOND : 0;
                return Step.of(
                    1000
                        * speeds[(int) (fork.now() / SECOND)]
                        * Math.exp(0.08 * random.nextGaussian()));
              });
      changed += measure(rig, "-f 1", null, seed).warnings().isEmpty() ? 0 : 1;
    }

    assertThat(changed).isLessThanOrEqualTo(10);
  }

  @Test
  void aLateSpeedIsWaitedFor() throws Exception {
    Suite suite = measure(late(), "");

    assertThat(mean(suite, "a")).isEqualTo(900);
    assertThat(suite.config().setup().pinned()).isTrue();
    assertWarns(
        suite, "schedule-changed", "forks warm up for", "a took 1.56 times as long at first");
  }

  @Test
  void oneSlowTurnDoesNotHideALateSpeed() throws Exception {
    AtomicInteger lateTurns = new AtomicInteger();
    ScriptedRig rig =
        rig(
            fork -> {
              boolean late = fork.ranNanos >= 2500 * MILLISECOND;
              boolean slow =
                  late && fork.number == 0 && fork.pinned && lateTurns.incrementAndGet() % 12 == 3;
              fork.stallNanos = slow ? 25 * MILLISECOND : 0;
              return late ? 900 : 1200;
            });
    Suite suite = measure(rig, "-f 2");

    assertThat(mean(suite, "a")).isEqualTo(900);
    assertWarns(suite, "schedule-changed", "a took 1.33 times as long at first");
  }

  @Test
  void memoryThatIsTouchedDuringTheLastTurnsDoesNotHideALateSpeed() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              long millis = fork.is("a") ? fork.ranNanos / MILLISECOND : -1;
              boolean grows = fork.number == 0 && millis > 3000 && millis < 4000;
              double time = millis < 0 ? 1000 : millis < 2500 ? 1200 : 900;
              return new Step(time, 0, grows ? 20_000_000 : 0, 0, 0, 0);
            });

    assertThat(mean(measure(rig, "-f 2"), "a")).isEqualTo(900);
  }

  @Test
  void aLateSpeedOfBothFunctionsIsWaitedFor() throws Exception {
    Suite suite =
        measure(
            new ScriptedRig(fork -> Step.of(fork.ranNanos < 2500 * MILLISECOND ? 2000 : 900)), "");

    assertThat(mean(suite, "a")).isEqualTo(900);
    assertThat(mean(suite, "b")).isEqualTo(900);
  }

  @Test
  void aSlowFunctionRunsUntilItHasHadTheCallsThatGetItCompiled() throws Exception {
    Suite suite =
        measure(
            new ScriptedRig(
                fork -> Step.of(fork.is("a") && fork.operations > 4000 ? 0.8e6 : 1.3e6)),
            "-f 2");

    assertThat(mean(suite, "a")).isEqualTo(0.8e6);
  }

  @Test
  void roundsHoldWholeCyclesOfARareStall() throws Exception {
    Suite suite = measure(flushing(), "");

    assertThat(mean(suite, "a")).isCloseTo(1500, withinPercentage(2));
    assertThat(suite.config().setup().pinned()).isTrue();
    assertThat(suite.trials()).allMatch(trial -> trial.measurements().size() == 3);
    assertWarns(suite, "schedule-changed", "a stalls for 1.0 s about every 3.");
  }

  @Test
  void roundsBeginOnlyWhenTheFirstStallIsDue() throws Exception {
    // The buffer fills for 2 s, and then only half of it is flushed each time.
    ScriptedRig rig = stalling(SECOND, fork -> Math.max(0, 1000 * fork.operations - SECOND));

    assertThat(mean(measure(rig, ""), "a")).isCloseTo(1500, withinPercentage(5));
  }

  @Test
  void aStallThatOnlyTheAnnotatedTimeReachesIsFound() throws Exception {
    Suite suite =
        measure(
            stalling(5 * SECOND, fork -> 1000 * fork.operations),
            "",
            Duration.ofMinutes(3),
            1,
            benchmark -> {
              benchmark.trials = 2;
              benchmark.trialNanos = 5 * SECOND;
            });

    assertThat(mean(suite, "a")).isCloseTo(1500, withinPercentage(2));
  }

  @Test
  void aStallThatFollowsTheClockIsMeasuredInWholeForks() throws Exception {
    Suite suite = measure(stalling(SECOND, ScriptedFork::now), "");

    assertWarns(suite, "schedule-changed", "stall to stall", "whole forks take turns");
    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertThat(mean(suite, "a")).isCloseTo(2000, withinPercentage(15));
  }

  @Test
  void aStallThatDoesNotComeAgainChangesNothing() throws Exception {
    ScriptedRig rig =
        rig(
            fork -> {
              boolean now = fork.ranNanos >= 2 * SECOND && fork.ranNanos < 2050 * MILLISECOND;
              fork.stallNanos = now ? 250 * MILLISECOND : 0;
              return 1000;
            });

    assertThat(measure(rig, "-f 2").warnings()).isEmpty();
  }

  @Test
  void aPinThatChangesASpeedIsDroppedAndTheTurnsStay() throws Exception {
    Suite suite = measure(rig(fork -> fork.pinned ? 800 : 1600), "");

    assertThat(mean(suite, "a")).isEqualTo(1600);
    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.ITERATIONS);
    assertWarns(suite, "schedule-changed", "not pinned", "a takes 0.50 times as long");
  }

  @Test
  void waitingThatChangesASpeedBringsWholeForks() throws Exception {
    Suite suite = measure(drainedWhileWaiting(), "");

    assertThat(mean(suite, "a")).isEqualTo(1700);
    assertThat(suite.config().trialTimeNanos()).isEqualTo(100 * MILLISECOND);
    assertWarns(suite, "schedule-changed", "whole forks take turns");
  }

  @Test
  void waitingThatHelpsBothFunctionsAlikeBringsWholeForks() throws Exception {
    Suite suite = measure(new ScriptedRig(fork -> Step.of(fork.hasWaited() ? 100 : 1000)), "");

    assertThat(mean(suite, "a")).isEqualTo(1000);
  }

  @Test
  void aQueueThatIsSlowToFillAgainIsFoundAndWaitedFor() throws Exception {
    Map<ScriptedFork, Long> resumed = new HashMap<>();
    ScriptedRig rig =
        rig(
            fork -> {
              if (fork.hasWaited()) {
                resumed.put(fork, fork.ranNanos);
              }
              return fork.ranNanos - resumed.get(fork) < 600 * MILLISECOND ? 900 : 1700;
            });

    assertThat(mean(measure(rig, ""), "a")).isEqualTo(1700);
  }

  @Test
  void withNoRoomInTheBudgetTheScheduleIsUntrustedAndThreeRoundsEndIt() throws Exception {
    Suite suite = measure(flushing(), "", Duration.ofSeconds(20), 1);

    assertWarns(suite, "schedule-untrusted", "a stalls for", "Give --budget");
    assertThat(suite.measured().rounds()).hasSize(3);
  }

  @Test
  void theBudgetThatTheWarningNamesIsEnough() throws Exception {
    String advice = measure(flushing(), "", Duration.ofSeconds(20), 1).warnings().get(0).message();
    Duration budget =
        Duration.ofSeconds(Long.parseLong(advice.replaceAll(".*--budget (\\d+)s.*", "$1")));

    assertWarns(measure(flushing(), "", budget, 1), "schedule-changed", "stall to stall");
  }

  @Test
  void aFlagIsNeverOverruled() throws Exception {
    Suite trials = measure(flushing(), "-f 2 -i 20");
    Suite warmup = measure(rig(fork -> fork.ranNanos < SECOND ? 1400 : 900), "-f 2 -wi 2 -w 100ms");
    Suite interleave =
        measure(drainedWhileWaiting(), "-f 2", settings(Config.Interleave.ITERATIONS, true));

    assertThat(trials.trials()).hasSize(40);
    assertWarns(trials, "schedule-untrusted", "Leave out --trials");
    assertThat(warmup.config().warmup()).isEqualTo(2);
    assertWarns(warmup, "schedule-untrusted", "Leave out --warmup");
    assertThat(interleave.config().setup().interleave()).isEqualTo(Config.Interleave.ITERATIONS);
    assertWarns(interleave, "schedule-untrusted", "Leave out --interleave");
  }

  @Test
  void aBiasThatCannotChangeTheOrderLeavesTheVerdict() throws Exception {
    Suite suite =
        measure(rig(fork -> fork.ranNanos < 1500 * MILLISECOND ? 12 : 10), "-f 2 -wi 2 -w 100ms");

    assertWarns(suite, "schedule-biased", "a took 1.20 times as long");
  }

  @Test
  void functionsThatOnlyThePilotSawFarApartGetNoVerdictBesideABias() throws Exception {
    ScriptedRig rig =
        rig(
            fork ->
                (fork.number == 0 ? 3 : 1) * (fork.ranNanos < 1500 * MILLISECOND ? 1300 : 1080));

    assertWarns(
        measure(rig, "-f 2 -wi 2 -w 100ms"), "schedule-untrusted", "a took 1.20 times as long");
  }

  @Test
  void aBiasThatCouldCarryARatioOverTheGatesMarginWithholdsTheVerdict() throws Exception {
    ScriptedRig rig = rig(fork -> fork.ranNanos < SECOND ? 1680 : 1930);
    Plan plan =
        ScriptedRun.plan(
            "-f 2 -wi 2 -w 100ms",
            null,
            1,
            AnalysisOptions.DEFAULTS.withFailOnSlower(0.5).withReference("b"));

    assertWarns(measure(rig, plan, new ArrayList<>()), "schedule-untrusted", "Leave out --warmup");
  }

  @Test
  void turnsThatAreALittleOffDoNotHideALateSpeed() throws Exception {
    ScriptedRig rig =
        rig(
            fork ->
                (fork.ranNanos < 2500 * MILLISECOND ? 1300 : 1100) * (fork.hasWaited() ? 1.15 : 1));
    Suite suite = measure(rig, "-f 2");

    assertWarns(suite, "schedule-changed", "forks warm up for", "whole forks take turns");
    assertThat(mean(suite, "a")).isEqualTo(1100);
  }

  @Test
  void aSpeedThatNeverSettlesIsNotTrusted() throws Exception {
    Suite suite =
        measure(rig(fork -> 1000 * Math.exp((double) fork.ranNanos / SECOND / 5)), "-f 2");

    assertWarns(suite, "schedule-untrusted", "still changing");
  }

  @Test
  void aRivalsLateSpeedDoesNotHideAStall() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              boolean due = fork.operations % 3_000_000 >= 2_950_000;
              fork.stallNanos =
                  fork.is("a") && due && fork.operations / 3_000_000 == fork.ranNanos / (4 * SECOND)
                      ? SECOND
                      : 0;
              return Step.of(fork.is("a") || fork.ranNanos > 3 * SECOND ? 1000 : 1400);
            });
    Suite suite = measure(rig, "-f 1", null, 1);

    assertThat(suite.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("b took 1.40 times", "a stalls for");
  }

  @Test
  void oneHiccupDoesNotHideManyShorterStalls() throws Exception {
    Map<ScriptedFork, Long> due = new HashMap<>();
    ScriptedRig rig =
        rig(
            fork -> {
              if (fork.operations >= due.getOrDefault(fork, 300_000L)) {
                due.put(fork, fork.operations + 300_000);
                fork.stallNanos =
                    (fork.number == 0 && fork.operations / 300_000 == 4 ? 260 : 80) * MILLISECOND;
              }
              return 1000;
            });

    assertWarns(measure(rig, "-f 2"), "schedule-changed", "a stalls for");
  }

  @Test
  void threadsThatStallGetTurnsThatAreLongBesideTheStall() throws Exception {
    Suite suite = measure(flushing(), "-f 1 -t 2");

    assertThat(suite.config().trialTimeNanos()).isEqualTo(SECOND);
  }

  @Test
  void roundsKeepTheirLengthWhenTheFunctionThatStallsHasFailed() throws Exception {
    ScriptedRig stalls = flushing();
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              if (fork.is("a") && fork.number == 2) {
                throw new ForkFailure("full", ForkFailure.Blame.ITSELF);
              }
              return stalls.script.step(fork);
            });
    measure(rig, "-f 3");

    assertThat(rig.forksOf("b").get(3).trials)
        .isCloseTo(rig.forksOf("b").get(1).trials, withinPercentage(10));
  }

  @Test
  void operationsThatOutlastTheUnbrokenRunGetNone() throws Exception {
    ScriptedRig rig = new ScriptedRig(fork -> Step.of(3e9));
    measure(rig, "-f 1");

    assertThat(rig.forksOf("a").get(0).trials).isEqualTo(4);
  }

  @Test
  void wholeForksAreExaminedToo() throws Exception {
    Suite suite = measure(flushing(), "", settings(Config.Interleave.FORKS, true));

    assertThat(mean(suite, "a")).isCloseTo(1500, withinPercentage(5));
  }

  @Test
  void aFunctionThatFailsInTheUnbrokenRunLeavesTheOther() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              if (fork.is("a") && fork.ranNanos > 2 * SECOND) {
                throw new ForkFailure("full", ForkFailure.Blame.ITSELF);
              }
              return Step.of(1000);
            });
    Suite suite = measure(rig, "-f 2");

    assertThat(suite.failures()).hasSize(1);
    assertThat(suite.measured().rounds()).hasSize(2);
    assertThat(mean(suite, "b")).isEqualTo(1000);
    assertThat(rig.alive()).isZero();
  }

  /** a gets slower within an iteration, until its fixture runs. */
  private static Suite buildingUp(Duration budget, double perSecond) throws Exception {
    return measure(
        onTwoCpus(rig(fork -> 1200 * (1 + perSecond * (double) fork.iterationNanos() / SECOND))),
        "",
        budget,
        1,
        benchmark -> benchmark.hasIterationFixture = true);
  }

  @Test
  void aCostThatAFixtureResetsGetsNoVerdictFromShortIterations() throws Exception {
    assertWarns(
        buildingUp(null, 0.25),
        "schedule-untrusted",
        "3.49 times as long in one iteration of 10.0 s",
        "Give --budget");
    assertWarns(
        buildingUp(Duration.ofSeconds(12), 0.25),
        "schedule-untrusted",
        "in one iteration of 2.0 s");
    assertThat(buildingUp(null, 0).warnings()).isEmpty();
  }

  @Test
  void withTheAdvisedBudgetSuchACostIsMeasuredInIterationsAsLongAsJmhs() throws Exception {
    String advice = buildingUp(null, 0.25).warnings().get(0).message();

    Suite suite =
        buildingUp(
            Duration.ofSeconds(Long.parseLong(advice.replaceAll(".*--budget (\\d+)s.*", "$1"))),
            0.25);

    assertWarns(suite, "schedule-changed", "iterations last 10.0 s");
    assertThat(mean(suite, "a")).isEqualTo(4200);
  }

  @Test
  void twoFunctionsThatSlowDownWithTheRootOfTheirAgeNeverSettle() throws Exception {
    Suite suite =
        measure(
            new ScriptedRig(
                fork ->
                    Step.of((fork.is("a") ? 1.4 : 1) * Math.sqrt(1e6 + (double) fork.ranNanos))),
            "");

    assertThat(suite.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("never settled", "No verdict");
    assertThat(suite.config().ending().limit()).isEqualTo(Config.Limit.UNTRUSTED);
  }

  @Test
  void aBiasThatCannotChangeTheVerdictIsNamedAndNotPaidFor() throws Exception {
    ScriptedRig rig = rig(fork -> fork.ranNanos < 2500 * MILLISECOND ? 120 : 100);

    assertWarns(measure(rig, ""), "schedule-biased", "a took 1.20 times as long", "--as-annotated");
    assertThat(rig.forksOf("a").get(1).warmedNanos).isLessThan(SECOND);
  }

  @Test
  void ifARoundShowsThatItCouldTheBiasIsMendedAndTheRoundsBeginAgain() throws Exception {
    Suite suite =
        measure(
            rig(
                fork ->
                    (fork.number == 0 ? 3 : 1)
                        * (fork.ranNanos < 2500 * MILLISECOND ? 1300 : 1080)),
            "");

    assertWarns(suite, "schedule-changed", "forks warm up for");
    assertThat(mean(suite, "a")).isEqualTo(1080);
  }

  @Test
  void onlyTheFunctionThatNeedsItWarmsUpForLongerAndRoundsKeepTheirTrials() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork ->
                Step.of(
                    fork.is("a") && fork.ranNanos < 2500 * MILLISECOND
                        ? 1300
                        : 1100 + 10 * (fork.number % 3)));
    rig.cpus = 2;

    Suite suite = ScriptedRun.measure(rig, List.of("a", "b", "c", "d"));

    assertThat(rig.forksOf("a").get(1).warmedNanos).isGreaterThan(2500 * MILLISECOND);
    assertThat(rig.forksOf("b").get(1).warmedNanos).isLessThan(SECOND);
    assertThat(suite.measured().rounds()).hasSizeGreaterThanOrEqualTo(5);
    assertThat(suite.config().trials()).isGreaterThan(30);
  }

  @Test
  void aSuiteThatWasNotExaminedSaysSo() throws Exception {
    assertThat(measure(new ScriptedRig(fork -> Step.of(3e9)), "-f 1").config().setup().control())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 25, 60})
  void noiseSeldomPassesForABiasAndTheBudgetIsKept(int seconds) throws Exception {
    int acted = 0;
    for (int seed = 0; seed < 30; seed++) {
      // Forks run side by side, so each has numbers of its own.
      Map<ScriptedFork, SplittableRandom> randoms = new HashMap<>();
      int run = seed;
      ScriptedRig rig =
          new ScriptedRig(
              fork ->
                  Step.of(
                      1000
                          * Math.exp(
                              0.2
                                  * randoms
                                      .computeIfAbsent(
                                          fork,
                                          any ->
                                              new SplittableRandom(
                                                  1000L * run
                                                      + 2L * fork.number
                                                      + (fork.is("a") ? 0 : 1)))
                                      .nextGaussian())));
      rig.cpus = 2;
      Suite suite = measure(rig, "", Duration.ofSeconds(seconds), seed);
      acted +=
          suite.warnings().stream().anyMatch(warning -> warning.code().startsWith("schedule-"))
              ? 1
              : 0;
      assertThat(suite.config().ending().elapsedSeconds()).isLessThan(1.15 * seconds);
    }
    assertThat(acted).isLessThanOrEqualTo(2);
  }
}
