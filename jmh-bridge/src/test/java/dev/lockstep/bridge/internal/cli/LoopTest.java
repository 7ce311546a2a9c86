package dev.lockstep.bridge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.internal.verdict.Reason;
import dev.lockstep.analysis.internal.verdict.Shards;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.plan.ShardChoice;
import dev.lockstep.bridge.internal.schedule.RunProgress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopTest {
  private static List<String> failed(Report report) {
    return report.suites().stream()
        .filter(
            suite ->
                suite.comparisons().stream()
                    .anyMatch(c -> c.gate().outcome() == GateResult.Outcome.FAILED))
        .map(one -> one.identity().benchmark())
        .toList();
  }

  @Test
  void onlySuspectsAreTestedOnFreshRoundsWithTheCheck() throws Exception {
    SuiteScript script = new SuiteScript(20, Map.of(3, 1.15, 7, 1.3, 9, 0.5), null).screening();
    Report report = script.compare();
    assertThat(report.complete()).isTrue();
    assertThat(failed(report)).containsExactly("p.C3.m", "p.C7.m");
    assertThat(report.summary().screened()).isEqualTo(18);
    Suite tested = report.suites().get(3);
    assertThat(tested.config().setup().control()).isTrue();
    assertThat(script.launches)
        .containsEntry("p.C0.m", 1)
        .containsEntry("p.C3.m", 2 + tested.config().rounds());
    // Holm's correction is over the two tests, and not over the twenty benchmarks.
    GateResult clearest = report.suites().get(7).comparisons().get(0).gate();
    assertThat(clearest.adjustedPValue()).isEqualTo(2 * clearest.pValue());
    assertThat(report.suites().get(9).onlyScreened()).isTrue();
    assertThat(report.suites().get(9).measured().screening().ratio()).isBetween(0.48, 0.52);
    assertThat(
            script.progress.stream()
                .filter(state -> state.stage() == RunProgress.Stage.SUITE)
                .map(RunProgress::suite)
                .distinct())
        .containsExactly("p.C7.m [avgt]", "p.C3.m [avgt]");
  }

  @Test
  void aGateThatFindsNoSuspectHasJudged() throws Exception {
    Report report = new SuiteScript(3, Map.of(), null).screening().compare();
    assertThat(report.complete()).isTrue();
    assertThat(Reason.GATE_NOT_APPLIED.in(report)).isEmpty();
  }

  @Test
  void withoutAGateAFasterBenchmarkIsASuspect() throws Exception {
    SuiteScript script = new SuiteScript(5, Map.of(1, 0.8), null).screening();
    script.analysis = AnalysisOptions.DEFAULTS;
    assertThat(script.compare().summary())
        .extracting(Summary::faster, Summary::screened)
        .containsExactly(1, 4);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 150})
  void testsThatWillNotFitATotalBudgetAreChosenByAScreen(int seconds) throws Exception {
    SuiteScript script =
        new SuiteScript(20, Map.of(3, 1.3), null).within(Duration.ofSeconds(seconds));

    Report report = script.compare();

    assertThat(report.complete()).isTrue();
    assertThat(failed(report)).containsExactly("p.C3.m");
    assertThat(report.summary().screened()).isEqualTo(19);
    assertThat(script.nanoTime() / 1e9).isLessThan(seconds);
    assertThat(script.progress)
        .allMatch(state -> state.elapsed().plus(state.left()).toSeconds() <= seconds + 5);
  }

  @Test
  void byDefaultEveryBenchmarkIsTestedAndALongWaitIsAnnounced() throws Exception {
    SuiteScript script = new SuiteScript(60, Map.of(3, 1.3), null);
    script.beforeLaunch =
        count ->
            assertThat(script.said())
                .contains("Testing every benchmark takes about", "--total-budget");

    Report report = script.compare();

    assertThat(report.summary())
        .extracting(Summary::gated, Summary::screened)
        .containsExactly(60, 0);
    assertThat(failed(report)).containsExactly("p.C3.m");
  }

  @Test
  void aTotalBudgetWithRoomForAllTestsScreensNothing() throws Exception {
    Report report = new SuiteScript(5, Map.of(), null).within(Duration.ofMinutes(10)).compare();

    assertThat(report.summary())
        .extracting(Summary::gated, Summary::screened)
        .containsExactly(5, 0);
  }

  @Test
  void aScreenThatDoesNotFitSaysSoAndStillTestsWhatItFound() throws Exception {
    SuiteScript script = new SuiteScript(80, Map.of(1, 1.3), null).within(Duration.ofSeconds(90));
    Report report = script.compare();
    Matcher advice =
        Pattern.compile("does not fit.* (\\d+) shards would do").matcher(script.said());
    assertThat(advice.find()).isTrue();
    assertThat(report.complete()).isFalse();
    assertThat(report.unmeasured().notReached())
        .contains("p.C79.m [avgt]")
        .hasSize(80 - report.suites().size());
    assertThat(report.suites().get(1).config().rounds()).isGreaterThanOrEqualTo(3);
    assertThat(script.nanoTime() / 1e9).isLessThan(90);

    int shards = Integer.parseInt(advice.group(1));
    Map<String, Report> parts = new HashMap<>();
    for (int i = 1; i <= shards; i++) {
      SuiteScript shard = new SuiteScript(80, Map.of(1, 1.3), null);
      shard.settings = OtherSettings.of(null, null, null, new ShardChoice(i, shards));
      parts.put("shard " + i, shard.within(Duration.ofSeconds(90)).compare());
    }
    Report merged = Analysis.analyse(Shards.merge(parts), script.analysis);
    assertThat(merged.complete()).isTrue();
    assertThat(failed(merged)).containsExactly("p.C1.m");
  }

  @Test
  void aRunGivesTheTimeOfSettledSuitesToTheUndecidedOne() throws Exception {
    SuiteScript script =
        new SuiteScript(4, Map.of(0, 2.0, 1, 2.0, 2, 2.0), null).within(Duration.ofSeconds(200));
    // Equal functions are never settled without a threshold.
    script.analysis = AnalysisOptions.DEFAULTS.withThreshold(0);
    Report report = script.run();
    assertThat(report.complete()).isTrue();
    assertThat(report.suites().get(3).config().ending().elapsedSeconds()).isGreaterThan(200.0 / 4);
    assertThat(script.nanoTime() / 1e9).isBetween(180.0, 200.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 9})
  void aTotalBudgetThatEndsWhileForksRunSideBySideIsNoFailure(int seconds) throws Exception {
    SuiteScript script = new SuiteScript(2, Map.of(), null).within(Duration.ofSeconds(seconds));
    script.cpus = 2;

    Report report = script.run();

    assertThat(report.complete()).isFalse();
    assertThat(report.summary().failed()).isZero();
    assertThat(report.unmeasured().notReached()).contains("p.C1 [avgt]");
    assertThat(script.nanoTime() / 1e9).isLessThan(seconds);
  }

  @Test
  void aRunThatDoesNotFitListsWhatItDidNotReach() throws Exception {
    SuiteScript script = new SuiteScript(10, Map.of(), null).within(Duration.ofSeconds(60));
    Report report = script.run();
    assertThat(script.said()).contains("shards would do");
    assertThat(report.complete()).isFalse();
    assertThat(report.unmeasured().notReached())
        .contains("p.C9 [avgt]")
        .doesNotContain("p.C0 [avgt]");
    assertThat(script.nanoTime() / 1e9).isBetween(54.0, 60.0);
  }
}
