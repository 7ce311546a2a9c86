package dev.lockstep.analysis;

import static dev.lockstep.analysis.Scipy.A;
import static dev.lockstep.analysis.Scipy.B;
import static dev.lockstep.analysis.Scipy.agrees;
import static dev.lockstep.analysis.model.AnalysisOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.door.Stopping;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Report;
import org.junit.jupiter.api.Test;

class StoppingTest {
  private static final double[] UNSURE = {12.0, 12.0, 12.0, 12.0, 12.0, 12.0};

  private static boolean settled(Raw raw, AnalysisOptions options, int total) {
    return new Stopping(Report.Kind.COMPARE, options, total, total)
        .after(raw.measured(), false)
        .isPresent();
  }

  private static boolean settledRun(Raw raw, AnalysisOptions options) {
    return new Stopping(Report.Kind.RUN, options, 1000, 1).after(raw.measured(), false).isPresent();
  }

  @Test
  void pValuesAndIntervalsPayForTheLooks() {
    Comparison early = Raw.sides("S", B, A).ended(Config.StoppingRule.SETTLED).compared();
    agrees(early.pValue(), Scipy.PAIRED_P / (2.5 / 42));
    // ttest_rel(A, B).confidence_interval(1 - 0.05 * 2.5 / 42)
    agrees(early.confidenceInterval(), 0.35498455040920784, 1.6116821162574588);
    agrees(
        Raw.sides("S", B, A).ended(Config.StoppingRule.BUDGET).compared().pValue(),
        Scipy.PAIRED_P / (1 - 2.5 / 30));
  }

  @Test
  void nothingIsSettledBeforeTheFirstLook() {
    assertThat(
            settled(Raw.suite().rounds("old", 1, 1, 1, 1).rounds("new", 9, 9, 9, 9), DEFAULTS, 1))
        .isFalse();
    assertThat(
            settled(
                Raw.suite().rounds("old", 1, 1, 1, 1, 1).rounds("new", 9, 9, 9, 9, 9), DEFAULTS, 1))
        .isTrue();
  }

  @Test
  void aDifferenceMustSurviveTheCorrectionOverAllSuites() {
    assertThat(settled(Raw.sides("S", B, A), DEFAULTS, 7)).isTrue();
    assertThat(settled(Raw.sides("S", B, A), DEFAULTS, 8)).isFalse();
    assertThat(
            settled(
                Raw.sides("S", B, A), DEFAULTS.withCorrection(AnalysisOptions.Correction.NONE), 8))
        .isTrue();
    assertThat(settledRun(Raw.sides("S", B, A), DEFAULTS)).isTrue();
  }

  @Test
  void aGateMustBeDecidedAndIsEnoughIfItPasses() {
    assertThat(settled(Raw.sides("S", B, A), DEFAULTS.withFailOnSlower(0.08), 1)).isFalse();
    assertThat(settled(Raw.sides("S", B, A), DEFAULTS.withFailOnSlower(0.01), 1)).isTrue();
    assertThat(settled(Raw.sides("S", UNSURE, B), DEFAULTS, 1)).isFalse();
    assertThat(settled(Raw.sides("S", UNSURE, B), DEFAULTS.withFailOnSlower(0.5), 1)).isTrue();
  }

  @Test
  void withANamedReferenceOtherPairsDoNotMatter() {
    Raw raw = Raw.suite().rounds("ref", Raw.times(5, UNSURE)).rounds("a", UNSURE).rounds("b", B);
    assertThat(settledRun(raw, DEFAULTS)).isFalse();
    assertThat(settledRun(raw, DEFAULTS.withReference("ref"))).isTrue();
  }

  @Test
  void twoEmptyFunctionsDoNotHoldASuiteUp() {
    assertThat(
            settledRun(
                Raw.suite().rounds("a", UNSURE).rounds("b", B).rounds("@@null", UNSURE), DEFAULTS))
        .isTrue();
  }

  @Test
  void aLoneFunctionNeedsANarrowInterval() {
    assertThat(settledRun(Raw.suite().rounds("a", A), DEFAULTS)).isFalse();
    assertThat(
            settledRun(
                Raw.suite().rounds("a", 100, 100.2, 99.9, 100.1, 100), DEFAULTS.withThreshold(0)))
        .isTrue();
  }
}
