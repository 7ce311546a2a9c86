package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.bridge.internal.schedule.ScriptedRig.MILLISECOND;
import static dev.lockstep.bridge.internal.schedule.ScriptedRun.measure;
import static dev.lockstep.bridge.internal.schedule.Traps.SECOND;
import static dev.lockstep.bridge.internal.schedule.Traps.both;
import static dev.lockstep.bridge.internal.schedule.Traps.drainedWhileWaiting;
import static dev.lockstep.bridge.internal.schedule.Traps.fasterWhenPinned;
import static dev.lockstep.bridge.internal.schedule.Traps.flushing;
import static dev.lockstep.bridge.internal.schedule.Traps.isYoung;
import static dev.lockstep.bridge.internal.schedule.Traps.late;
import static dev.lockstep.bridge.internal.schedule.Traps.rig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.round.ForkFailure;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.ScriptedFork;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What the check costs, and which schedule follows from what it shows. */
class CheckTest {
  private static ScriptedRig onTwoCpus(ScriptedRig rig) {
    rig.cpus = 2;
    return rig;
  }

  private static Settings settings(Config.Interleave interleave, boolean check) {
    return OtherSettings.with(
        OtherSettings.of(null, interleave, null, null), copy -> copy.control = check);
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

  private static long longIterations(ScriptedFork fork) {
    return fork.lengths.stream().filter(nanos -> nanos >= SECOND).count();
  }

  @Test
  void ordinaryFunctionsRunOneUnbrokenIterationSideBySideAndTheirFirstRoundCounts()
      throws Exception {
    ScriptedRig rig = onTwoCpus(rig(fork -> 1000));
    Suite with = measure(rig, "-f 3", settings(null, true));
    Suite without = measure(onTwoCpus(rig(fork -> 1000)), "-f 3", settings(null, false));

    assertThat(with.warnings()).isEmpty();
    assertThat(rig.forksOf("a")).extracting(CheckTest::longIterations).containsExactly(1L, 0L, 0L);
    assertThat(rig.events).containsOnlyOnce("swap 2");
    assertThat(with.config().setup().pinned()).isTrue();
    assertThat(with.config().trialTimeNanos()).isEqualTo(10 * MILLISECOND);
    assertThat(with.config().ending().elapsedSeconds() - without.config().ending().elapsedSeconds())
        .isBetween(4.0, 5.0);
    assertThat(with.config().setup().control()).isTrue();
    assertThat(without.config().setup().control()).isFalse();
  }

  @Test
  void withMoreFunctionsThanCpusTheFirstRunsBesideEachOfTheOthers() throws Exception {
    ScriptedRig rig = onTwoCpus(both(fork -> fork.is("d") && fork.pinned ? 800 : 1000));
    Suite suite = ScriptedRun.measure(rig, List.of("a", "b", "c", "d"));

    assertThat(longIterations(rig.forksOf("a").get(0))).isGreaterThanOrEqualTo(3);
    assertThat(suite.warnings()).flatExtracting(Warning::functions).containsExactly("d");
  }

  @Test
  void functionsThatCannotBeMovedRunOneAfterAnother() throws Exception {
    ScriptedRig rig = onTwoCpus(rig(fork -> 1000));
    Suite suite =
        measure(rig, "-f 3", OtherSettings.with(OtherSettings.DEFAULTS, copy -> copy.pin = false));

    assertThat(suite.config().setup().control()).isTrue();
    assertThat(rig.events).doesNotContain("swap 2", "pin");
  }

  @Test
  void theProgressHasARatioWhenTheCheckBegins() throws Exception {
    List<RunProgress> told = new ArrayList<>();
    Plan plan = ScriptedRun.plan("", null, 1, AnalysisOptions.DEFAULTS.withReference("b"));
    ScriptedRun.run(onTwoCpus(rig(fork -> 2400)), plan, told::add);

    assertThat(told)
        .filteredOn(RunProgress::checking)
        .isNotEmpty()
        .allSatisfy(
            progress -> {
              assertThat(progress.rounds()).isZero();
              assertThat(progress.soFar().ratio()).isCloseTo(2, withinPercentage(1));
            });
    assertThat(told)
        .filteredOn(progress -> progress.rounds() > 0)
        .isNotEmpty()
        .allMatch(progress -> !progress.checking() && progress.soFar() != null);
  }

  @Test
  void aLateSpeedBringsAgedRoundsWhichAreCheckedAgain() throws Exception {
    ScriptedRig rig = onTwoCpus(late());
    Suite suite = measure(rig, "");

    assertThat(mean(suite, "a")).isEqualTo(900);
    assertThat(suite.config().setup().pinned()).isTrue();
    assertThat(suite.config().setup().agedSeconds()).isBetween(4.0, 5.0);
    assertThat(rig.forksOf("a"))
        .extracting(CheckTest::longIterations)
        .containsExactly(1L, 1L, 0L, 0L);
    assertWarns(
        suite, "schedule-changed", "forks warm up for", "a took 1.56 times as long at first");
  }

  @Test
  void turnsThatChangeASpeedBringUnbrokenRoundsOfRandomLength() throws Exception {
    ScriptedRig rig = onTwoCpus(fasterWhenPinned());
    Suite suite = measure(rig, "");

    assertThat(mean(suite, "a")).isEqualTo(1600);
    assertThat(suite.config().setup().unbroken()).isTrue();
    assertThat(suite.config().setup().pinned()).isFalse();
    assertThat(suite.trials())
        .hasSameSizeAs(suite.measured().rounds())
        .allMatch(trial -> trial.measurements().size() == 3);
    assertThat(rig.forksOf("a").stream().skip(1).flatMap(fork -> fork.lengths.stream()))
        .hasSize(3)
        .doesNotHaveDuplicates()
        .allMatch(nanos -> nanos >= 4 * SECOND && nanos <= 6 * SECOND);
    assertWarns(
        suite, "schedule-changed", "unbroken run", "a took 0.50 times as long in short turns");
  }

  @Test
  void aCostThatARivalAddsBringsUnbrokenRunsOfOneForkAtATime() throws Exception {
    ScriptedRig rig = onTwoCpus(Traps.evictedByARival());
    Suite suite = measure(rig, "");

    assertThat(mean(suite, "a")).isCloseTo(900, withinPercentage(2));
    assertThat(suite.config().setup().unbroken()).isTrue();
    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertThat(rig.events).containsOnlyOnce("swap 2");
    assertWarns(suite, "schedule-changed", "by itself", "a took 1.89 times as long after a rival");
  }

  @Test
  void aCostThatTurnsAddToAFewTrialsIsSeenThoughTheirMedianIsRight() throws Exception {
    ScriptedRig rig =
        rig(
            fork -> {
              fork.stallNanos = fork.pinned && fork.lengths.size() % 3 == 0 ? 20 * MILLISECOND : 0;
              return 1000;
            });

    Suite suite = measure(onTwoCpus(rig), "");

    assertThat(mean(suite, "a")).isEqualTo(1000);
    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertWarns(suite, "schedule-changed", "unbroken run by itself");
  }

  @Test
  void aGivenLengthHoldsInTheCheckAndInUnbrokenRounds() throws Exception {
    ScriptedRig rig = onTwoCpus(fasterWhenPinned());
    Suite suite = measure(rig, "-r 50ms");

    assertThat(mean(suite, "a")).isEqualTo(1600);
    assertThat(rig.forksOf("a"))
        .flatExtracting(fork -> fork.lengths)
        .containsOnly(50 * MILLISECOND);
    assertThat(suite.trials())
        .hasSizeGreaterThanOrEqualTo(3 * 80)
        .allMatch(trial -> trial.measurements().size() == 3);
  }

  @Test
  void flagsThatFixTheWholeScheduleTurnItOff() throws Exception {
    Suite suite = measure(late(), "-f 2 -i 5 -r 10ms -wi 2 -w 10ms");

    assertThat(suite.config().setup().control()).isFalse();
    assertThat(suite.config().setup().longestForkSeconds()).isEqualTo(0.07);
  }

  @Test
  void withNoRoomInTheBudgetThereIsNoVerdictAndTheBudgetThatItNamesIsEnough() throws Exception {
    Suite suite = measure(onTwoCpus(flushing()), "", Duration.ofSeconds(20), 1);

    assertWarns(suite, "schedule-untrusted", "Give --budget");
    assertThat(suite.measured().rounds()).hasSize(3);
    assertThat(suite.config().ending().limit()).isEqualTo(Config.Limit.UNTRUSTED);
    long seconds =
        Long.parseLong(suite.warnings().get(0).message().replaceAll(".*--budget (\\d+)s.*", "$1"));
    assertWarns(
        measure(onTwoCpus(flushing()), "", Duration.ofSeconds(seconds), 1),
        "schedule-changed",
        "unbroken");
  }

  @Test
  void aFlagIsNeverOverruled() throws Exception {
    Suite trials = measure(flushing(), "-f 2 -i 20");
    Suite warmup = measure(late(), "-f 2 -wi 2 -w 100ms");
    Suite interleave =
        measure(drainedWhileWaiting(), "-f 2", settings(Config.Interleave.ITERATIONS, true));

    assertThat(trials.trials()).hasSize(40);
    assertWarns(trials, "schedule-untrusted", "Leave out --trials");
    assertThat(warmup.config().warmup()).isEqualTo(2);
    assertWarns(warmup, "schedule-untrusted", "Leave out --warmup");
    assertThat(interleave.config().setup().unbroken()).isFalse();
    assertWarns(interleave, "schedule-untrusted", "Leave out --interleave");
  }

  @Test
  void aShiftThatCannotChangeTheOrderLeavesTheVerdict() throws Exception {
    assertThat(measure(rig(fork -> isYoung(fork) ? 12 : 10), "-f 2").warnings()).isEmpty();
    assertWarns(
        measure(rig(fork -> isYoung(fork) ? 15 : 10), "-f 2 -wi 2 -w 100ms"),
        "schedule-biased",
        "a took 1.50 times as long");
  }

  @Test
  void aShiftThatCouldCarryARatioOverTheGatesMarginWithholdsTheVerdict() throws Exception {
    Plan plan =
        ScriptedRun.plan(
            "-f 2 -wi 2 -w 100ms",
            null,
            1,
            AnalysisOptions.DEFAULTS.withFailOnSlower(0.5).withReference("b"));

    assertWarns(
        measure(rig(fork -> isYoung(fork) ? 1680 : 1930), plan, new ArrayList<>()),
        "schedule-untrusted",
        "Leave out --warmup");
  }

  @Test
  void aSpeedThatNeverSettlesIsNotTrustedEvenWithFixedRounds() throws Exception {
    Suite suite =
        measure(rig(fork -> 1000 * Math.exp((double) fork.ranNanos / SECOND / 5)), "-f 2");

    assertThat(suite.warnings())
        .filteredOn(warning -> warning.code().equals("schedule-untrusted"))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("still changing");
  }

  @Test
  void aStallThatDoesNotComeAgainChangesNothing() throws Exception {
    ScriptedRig rig =
        rig(
            fork -> {
              boolean now = fork.ranNanos >= 2 * SECOND && fork.ranNanos < 2100 * MILLISECOND;
              fork.stallNanos = now ? 500 * MILLISECOND : 0;
              return 1200;
            });

    assertThat(measure(rig, "-f 2").warnings()).isEmpty();
  }

  @Test
  void operationsThatOutlastTheUnbrokenRunGetNone() throws Exception {
    ScriptedRig rig = both(fork -> 3e9);

    assertThat(measure(rig, "-f 1").config().setup().control()).isFalse();
    assertThat(rig.forksOf("a").get(0).trials).isEqualTo(4);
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
    Suite suite = measure(onTwoCpus(rig), "-f 2");

    assertThat(suite.failures()).hasSize(1);
    assertThat(suite.measured().rounds()).hasSize(2);
    assertThat(mean(suite, "b")).isEqualTo(1000);
    assertThat(rig.alive()).isZero();
  }

  @Test
  void aMachineThatDriftsAndHiccupsSeldomChangesTheSchedule() throws Exception {
    int changed = 0;
    for (int seed = 0; seed < 100; seed++) {
      double[] speeds = new Random(seed).doubles(200, 1, 1.4).toArray();
      Function<ScriptedFork, SplittableRandom> randoms = randoms(seed);
      ScriptedRig rig =
          both(
              fork -> {
                SplittableRandom random = randoms.apply(fork);
                fork.stallNanos = random.nextInt(300) == 0 ? 80 * MILLISECOND : 0;
                return 1000
                    * speeds[(int) (fork.now() / SECOND)]
                    * Math.exp(0.08 * random.nextGaussian());
              });
      changed += measure(onTwoCpus(rig), "-f 1", null, seed).warnings().isEmpty() ? 0 : 1;
    }

    assertThat(changed).isLessThanOrEqualTo(8);
  }

  @Test
  void noiseSeldomPassesForABiasAndTheBudgetIsKept() throws Exception {
    int acted = 0;
    for (int seed = 0; seed < 120; seed++) {
      int seconds = List.of(10, 25, 60).get(seed % 3);
      Function<ScriptedFork, SplittableRandom> randoms = randoms(seed);
      ScriptedRig rig = both(fork -> 1000 * Math.exp(0.2 * randoms.apply(fork).nextGaussian()));
      Suite suite = measure(onTwoCpus(rig), "", Duration.ofSeconds(seconds), seed);
      if (suite.warnings().stream().anyMatch(warning -> warning.code().startsWith("schedule-"))) {
        acted++;
      } else {
        assertThat(suite.config().ending().elapsedSeconds()).isLessThan(1.15 * seconds);
      }
    }
    assertThat(acted).isLessThanOrEqualTo(14);
  }

  /** Forks run side by side, so each has numbers of its own. */
  private static Function<ScriptedFork, SplittableRandom> randoms(int seed) {
    Map<ScriptedFork, SplittableRandom> randoms = new HashMap<>();
    return fork ->
        randoms.computeIfAbsent(
            fork,
            any -> new SplittableRandom(1000L * seed + 2L * fork.number + (fork.is("a") ? 0 : 1)));
  }
}
