package dev.lockstep.analysis;

import static dev.lockstep.analysis.Scipy.A;
import static dev.lockstep.analysis.Scipy.B;
import static dev.lockstep.analysis.Scipy.agrees;
import static dev.lockstep.analysis.model.AnalysisOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppingTest {
  private static final double[] UNSURE = {12.0, 12.0, 12.0, 12.0, 12.0, 12.0};

  private static boolean settled(Raw raw, AnalysisOptions options, int total) {
    return new Stopping(Report.Kind.COMPARE, options, total, false)
        .after(raw.build(), false)
        .isPresent();
  }

  private static boolean settledRun(Raw raw, AnalysisOptions options) {
    return new Stopping(Report.Kind.RUN, options, 1, false).after(raw.build(), false).isPresent();
  }

  @Test
  void reportsOfEarlierReleasesKeepTheirShares() {
    Comparison early =
        Raw.sides("S", B, A).asReleased().ended(Config.StoppingRule.SETTLED).compared();
    agrees(early.significance().pValue(), Scipy.PAIRED_P / (2.5 / 42));
    // ttest_rel(A, B).confidence_interval(1 - 0.05 * 2.5 / 42)
    agrees(early.difference().confidenceInterval(), 0.35498455040920784, 1.6116821162574588);
    agrees(
        Raw.sides("S", B, A)
            .asReleased()
            .ended(Config.StoppingRule.BUDGET)
            .compared()
            .significance()
            .pValue(),
        Scipy.PAIRED_P / (1 - 2.5 / 30));
  }

  @Test
  void nothingIsSettledBeforeTheFirstLook() {
    assertThat(settled(Raw.suite().rounds("old", 1, 1).rounds("new", 9, 9), DEFAULTS, 1)).isFalse();
    assertThat(settled(Raw.suite().rounds("old", 1, 1, 1).rounds("new", 9, 9, 9), DEFAULTS, 1))
        .isTrue();
  }

  @Test
  void aDifferenceMustSurviveTheCorrectionOverAllSuites() {
    assertThat(settled(Raw.sides("S", B, A), DEFAULTS, 9)).isTrue();
    assertThat(settled(Raw.sides("S", B, A), DEFAULTS, 20)).isFalse();
    assertThat(
            settled(
                Raw.sides("S", B, A), DEFAULTS.withCorrection(AnalysisOptions.Correction.NONE), 20))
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
  void pairsWithoutTheReferenceMatterOnlyIfAllAreAskedFor() {
    Raw raw = Raw.suite().rounds("ref", Raw.times(0.2, UNSURE)).rounds("a", UNSURE).rounds("b", B);
    Stopping all = new Stopping(Report.Kind.RUN, DEFAULTS, 1, true);

    assertThat(settledRun(raw, DEFAULTS)).isTrue();
    assertThat(settledRun(raw, DEFAULTS.withReference("ref"))).isTrue();
    assertThat(settledRun(raw, DEFAULTS.withReference("a"))).isFalse();
    assertThat(all.after(raw.build(), false)).isEmpty();
    assertThat(Stream.of("ref", "a", "b").filter(all::rests)).containsExactly("ref");
  }

  /** The levels are from 12 million simulated series, with NumPy and SciPy. */
  @ParameterizedTest
  @CsvSource({
    "0.05, 3, 0.009177",
    "0.05, 4, 0.007607",
    "0.05, 6, 0.005736",
    "0.05, 20, 0.002509",
    "0.01, 4, 0.00134",
    "0.01, 10, 0.0005942"
  })
  void looksFromTheThirdRoundSpendAlphaAsASimulationDoes(double spent, int rounds, double level) {
    assertThat(Look.after(rounds).level(spent / 0.9)).isCloseTo(level, withinPercentage(3));
  }

  /**
   * The levels are from the same recursion in NumPy and SciPy, on a grid that is eight times as
   * fine.
   */
  @ParameterizedTest
  @CsvSource({
    "0.05, 6, 0.006118, 0.04835",
    "0.05, 10, 0.005376, 0.04155",
    "0.05, 20, 0.00363, 0.03203",
    "0.05, 60, 0.001838, 0.01982",
    "0.01, 10, 0.0008388, 0.007773",
    "0.00025, 6, 2.352e-5, 0.0002305",
    "0.00025, 20, 8.338e-6, 0.0001288"
  })
  void aStoredReportKeepsItsLooksFromTheFifthRound(
      double spent, int rounds, double early, double last) {
    double alpha = spent / 0.9;
    Look look = new Look(Config.AlphaSpending.LAN_DEMETS, rounds, false);
    assertThat(look.level(alpha)).isCloseTo(early, withinPercentage(3));
    assertThat(new Look(look.spending(), rounds, true).level(alpha))
        .isCloseTo(last, withinPercentage(3));
    assertThat(look.pValue(look.level(alpha))).isCloseTo(alpha, withinPercentage(1e-6));
  }

  @Test
  void aBudgetThatEndsAtTheFirstLookGivesAPlainTTestAndALaterEndGetsWhatIsLeft() {
    assertThat(Look.ending(3).level(0.05)).isEqualTo(0.05);
    assertThat(Look.ending(4).level(0.05 / 0.9)).isCloseTo(0.0447, withinPercentage(3));
    assertThat(Look.ending(20).level(0.05 / 0.9)).isCloseTo(0.02282, withinPercentage(3));
  }

  @Test
  void aFunctionThatSatOutKeepsItsVerdictAndItsPlaceWhenTheMachineSlowsDown() {
    double[] machine = {100, 101, 99, 102, 98, 150, 151, 149, 150, 152};
    Raw raw =
        Raw.suite()
            .rounds("a", machine)
            .rounds("b", Raw.times(1.001, machine))
            .rounds("slow", 110, 111.5, 109, 112, 107.5);
    Suite early =
        Raw.suite()
            .rounds("a", Arrays.copyOf(machine, 5))
            .rounds("slow", 110, 111.5, 109, 112, 107.5)
            .ended(Config.StoppingRule.SETTLED)
            .analysed();

    Suite suite = raw.ended(Config.StoppingRule.BUDGET).analysed();

    assertThat(suite.ranked()).extracting(FunctionResult::name).containsExactly("a", "b", "slow");
    assertThat(suite.comparison("slow", "a").orElseThrow().significance().pValue())
        .isEqualTo(early.comparisons().get(0).significance().pValue());
    assertThat(suite.ranked().get(2).mean() / suite.ranked().get(0).mean())
        .isCloseTo(1.1, within(1e-9));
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
