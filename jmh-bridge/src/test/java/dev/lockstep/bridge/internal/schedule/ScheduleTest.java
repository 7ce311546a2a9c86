package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.bridge.internal.schedule.ScriptedRun.measure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.round.ForkFailure;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final String EXACT = "-f 3 -i 20 -r 10ms -wi 2 -w 50ms";

  private static ScriptedRig clearDifference() {
    return new ScriptedRig(fork -> Step.of((fork.is("a") ? 100 : 200) + fork.number % 3));
  }

  /** The forks of a lie 10% apart, around b, so nothing ever settles. */
  private static ScriptedRig noisy() {
    return new ScriptedRig(fork -> Step.of(fork.is("a") ? 95 + 10 * (fork.number % 2) : 100));
  }

  @Test
  void flagsAreRunExactlyWithNoCheck() throws Exception {
    ScriptedRig rig = clearDifference();
    Suite suite = measure(rig, EXACT);

    assertThat(rig.forksOf("a"))
        .hasSize(3)
        .allMatch(fork -> fork.warmups == 2 && fork.trials == 20);
    assertThat(suite.trials())
        .hasSize(60)
        .allSatisfy(
            trial ->
                assertThat(trial.executionOrder()).containsExactlyInAnyOrder("a", "b", "@@null"));
    assertThat(suite.config().ending().stoppingRule()).isEqualTo(Config.StoppingRule.FIXED);
    assertThat(suite.config().setup().control()).isFalse();
  }

  @Test
  void aRoundStartsWarmsPinsMeasuresAndStopsInThatOrder() throws Exception {
    ScriptedRig rig = clearDifference();
    measure(rig, EXACT);

    assertThat(String.join(" ", rig.events) + " ")
        .matches(
            "(launch ){3}(warmup )+pin (trial ){60}(release ){2}"
                // The baseline's fork lives on. It shows with one turn that it does.
                + "((launch |trial ){3}(warmup )+pin (trial ){60}(release ){2}){2}"
                + "(trial ){2}release ");
  }

  @Test
  void theSeedAloneDecidesTheOrders() throws Exception {
    Function<Suite, List<List<String>>> orders =
        suite -> suite.trials().stream().map(Trial::executionOrder).toList();
    List<List<String>> first = orders.apply(measure(clearDifference(), EXACT, null, 7));

    assertThat(orders.apply(measure(noisy(), EXACT, null, 7))).isEqualTo(first);
    assertThat(orders.apply(measure(clearDifference(), EXACT, null, 8))).isNotEqualTo(first);
    assertThat(Set.copyOf(first)).hasSize(6);
  }

  @Test
  void everyLaunchOrderOccurs() throws Exception {
    Suite suite = measure(clearDifference(), "-f 60 -i 1 -r 10ms -wi 0");

    assertThat(suite.measured().rounds().stream().map(Round::launchOrder).distinct()).hasSize(6);
  }

  @Test
  void aClearDifferenceStopsAtTheFirstLookAndEveryRoundCounts() throws Exception {
    ScriptedRig rig = clearDifference();
    Suite suite = measure(rig, "");

    assertThat(suite.config().ending().stoppingRule()).isEqualTo(Config.StoppingRule.SETTLED);
    assertThat(suite.measured().rounds()).hasSize(Stopping.FIRST_LOOK);
    assertThat(rig.forksOf("a")).hasSize(Stopping.FIRST_LOOK).allMatch(fork -> fork.tornDown);
    assertThat(suite.trials()).hasSizeGreaterThanOrEqualTo(30);
  }

  @Test
  void anUnsettledSuiteUsesItsBudgetAndNoMore() throws Exception {
    Suite suite = measure(noisy(), "");

    assertThat(suite.config().ending().stoppingRule()).isEqualTo(Config.StoppingRule.BUDGET);
    assertThat(suite.config().ending().elapsedSeconds()).isBetween(54.0, 60.0);
  }

  @Test
  void aTinyBudgetStillGivesThreeRoundsAndThirtyTrials() throws Exception {
    Suite suite = measure(noisy(), "", Duration.ofMillis(1), 1);

    assertThat(suite.measured().rounds()).hasSize(3);
    assertThat(suite.trials()).hasSizeGreaterThanOrEqualTo(30);
  }

  @Test
  void threadsThatFillEveryCpuGetLongerTurnsUnlessTheirLengthIsGiven() throws Exception {
    assertThat(measure(noisy(), "-f 2").config().trialTimeNanos()).isEqualTo(10_000_000);
    assertThat(measure(noisy(), "-f 2 -t 2").config().trialTimeNanos()).isEqualTo(100_000_000);
    assertThat(measure(noisy(), "-f 2 -t 2 -r 5ms").config().trialTimeNanos()).isEqualTo(5_000_000);
  }

  @Test
  void sampleModeGetsLongTurnsForTheBaselineToo() throws Exception {
    ScriptedRig rig = noisy();
    measure(rig, "-f 2 -bm sample");

    assertThat(rig.forks)
        .isNotEmpty()
        .allMatch(fork -> fork.member.turns().timeNanos() == 100_000_000);
  }

  @Test
  void turnsLastHalfAsLongAsItTookToGetTheForksReady() throws Exception {
    ScriptedRig slowToWarm =
        new ScriptedRig(
            fork -> new Step(100, fork.warmedNanos < 1_000_000_000 ? 15_000_000 : 0, 0, 0, 0, 0));

    // Three forks start in 0.9 s, a warm-up takes 0.2 s or 1.1 s, and a trial 21 ms.
    assertThat(measure(noisy(), "-f 1").config().trials()).isBetween(28, 35);
    assertThat(measure(slowToWarm, "-f 1").config().trials()).isBetween(65, 85);
  }

  @Test
  void slowOperationsGetFewerTrials() throws Exception {
    Suite suite = measure(new ScriptedRig(fork -> Step.of(3e9)), "");

    assertThat(suite.config().trials()).isEqualTo(2);
    assertThat(suite.measured().rounds()).hasSize(3);
  }

  @Test
  void aFunctionThatFailsLeavesAndTheOtherFinishesItsRounds() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              if (fork.is("b") && fork.number == 1 && fork.trials == 5) {
                throw new ForkFailure("boom", ForkFailure.Blame.ITSELF);
              }
              return Step.of(100);
            });
    Suite suite = measure(rig, EXACT);

    assertThat(suite.failures()).containsExactly(new Failure("b", "boom", false));
    assertThat(suite.trials())
        .hasSize(60)
        .allMatch(trial -> trial.measurements().containsKey("b") == (trial.round() == 0));
    assertThat(rig.alive()).isZero();
  }

  @Test
  void aForkThatWorksWhileItWaitsMakesWholeForksTakeTurns() throws Exception {
    Suite suite =
        measure(
            new ScriptedRig(
                fork -> new Step(100, 0, 0, fork.is("a") ? 10 * ScriptedRig.MILLISECOND : 0, 0, 0)),
            EXACT);

    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertThat(suite.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("a used"));
    assertThat(suite.trials()).hasSize(60);
  }

  /** The second fork of a works while it waits. A fork's time tells its number. */
  private static ScriptedRig busyLater() {
    return new ScriptedRig(
        fork -> {
          boolean busy = fork.is("a") && fork.number == 1;
          return new Step(100 + fork.number, 0, 0, busy ? 10 * ScriptedRig.MILLISECOND : 0, 0, 0);
        });
  }

  private static List<Double> timesOfA(Suite suite) {
    return suite.trials().stream().map(trial -> trial.measurements().get("a")).distinct().toList();
  }

  @Test
  void aForkThatWorksWhileItWaitsInALaterRoundLeavesOnlyRoundsOfWholeForks() throws Exception {
    Suite suite = measure(busyLater(), EXACT);

    assertThat(timesOfA(suite)).containsExactly(102.0, 103.0, 104.0);
    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertThat(suite.warnings()).extracting(Warning::code).containsExactly("whole-forks");
  }

  @Test
  void aBusyRoundCountsWithAWarningWhereTheUserForbidsWholeForks() throws Exception {
    Suite suite =
        measure(
            busyLater(), EXACT, OtherSettings.of(null, Config.Interleave.ITERATIONS, null, null));

    assertThat(timesOfA(suite)).containsExactly(100.0, 101.0, 102.0);
    assertThat(suite.warnings()).extracting(Warning::code).containsExactly("busy-while-waiting");
  }

  @Test
  void aThreadThatInheritsThePinLeavesOnlyRoundsWithNoPin() throws Exception {
    ScriptedRig rig = new ScriptedRig(fork -> Step.of(100 + fork.number));
    rig.startsThread = fork -> fork.is("a") && fork.number >= 1;

    Suite suite = measure(rig, EXACT);

    assertThat(timesOfA(suite)).containsExactly(102.0, 103.0, 104.0);
    assertThat(rig.events).filteredOn("pin"::equals).hasSize(2);
    assertThat(suite.config().setup().pinned()).isFalse();
    assertThat(suite.warnings()).extracting(Warning::code).containsExactly("threads-while-pinned");
  }

  /** Every fourth turn of a loses the CPU and reads twice as slow. */
  private static ScriptedRig preempted(long collections) {
    return new ScriptedRig(
        fork ->
            fork.is("a") && fork.trials % 4 == 3
                ? new Step(200, 0, 0, 0, collections, 5 * ScriptedRig.MILLISECOND)
                : Step.of(100));
  }

  @Test
  void preemptedTrialsAreLeftOutForAllFunctions() throws Exception {
    Suite suite = measure(preempted(0), "-f 2");

    assertThat(suite.trials())
        .hasSizeGreaterThanOrEqualTo(20)
        .allMatch(trial -> trial.trialIndex() % 4 != 3 && trial.measurements().size() == 3);
  }

  @Test
  void noTrialIsLeftOutBesideACollectionOrWhenTheirNumberIsGiven() throws Exception {
    for (Suite suite :
        List.of(measure(preempted(1), "-f 2"), measure(preempted(0), "-f 2 -i 40"))) {
      assertThat(suite.trials()).filteredOn(trial -> trial.trialIndex() == 3).hasSize(2);
    }
  }

  @Test
  void aSlowTrialThatWasNotPreemptedStays() throws Exception {
    Suite suite =
        measure(new ScriptedRig(fork -> Step.of(fork.trials % 4 == 3 ? 200 : 100)), "-f 2");

    assertThat(suite.trials()).filteredOn(trial -> trial.trialIndex() == 3).hasSize(2);
  }

  @Test
  void forksThatOutgrowMemoryAreNotAllWarmedUp() throws Exception {
    ScriptedRig rig = clearDifference();
    rig.footprintBytes = 1_000_000_000;
    rig.availableBytes = 1_500_000_000;
    Suite suite = measure(rig, EXACT);

    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertThat(rig.forks.subList(0, 3)).anyMatch(fork -> fork.warmups == 0);
    assertThat(suite.failures()).isEmpty();
  }

  @Test
  void aFunctionWhoseVerdictIsSettledSitsTheLaterRoundsOut() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork ->
                Step.of(
                    fork.is("c")
                        ? 200 + fork.number % 3
                        : fork.is("a") ? 95 + 10 * (fork.number % 2) : 100));

    Suite suite = ScriptedRun.measure(rig, List.of("a", "b", "c"));

    assertThat(rig.forksOf("c")).hasSize(Stopping.FIRST_LOOK);
    assertThat(rig.forksOf("a")).hasSameSizeAs(suite.measured().rounds()).hasSizeGreaterThan(10);
    assertThat(suite.config().ending().limit()).isEqualTo(Config.Limit.BUDGET);
  }

  @Test
  void aRoundInWhichTheMachineStoodStillIsRunAgainAtNoCostToTheBudget() throws Exception {
    ScriptedRig rig = noisy();
    rig.beforeTurn =
        fork -> {
          if (fork.is("a") && fork.number == 2 && fork.trials == 3) {
            fork.stallNanos = 30_000_000_000L;
            rig.pausedNanos += fork.stallNanos;
          }
        };

    Suite suite = measure(rig, "");

    assertThat(suite.trials()).allMatch(trial -> trial.measurements().get("a") < 110);
    assertThat(suite.measured().rounds())
        .hasSizeGreaterThanOrEqualTo(measure(noisy(), "").measured().rounds().size() - 1);
    assertThat(suite.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("stood still for 30 s", "run again");
  }

  @Test
  void aMachineThatStandsStillInEveryRoundDoesNotKeepTheSuiteFromEnding() throws Exception {
    ScriptedRig rig = clearDifference();
    rig.beforeTurn = fork -> rig.pausedNanos++;

    assertThat(measure(rig, EXACT).warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("too often");
  }
}
