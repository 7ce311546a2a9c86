package dev.lockstep.analysis;

import static dev.lockstep.analysis.Scipy.A;
import static dev.lockstep.analysis.Scipy.B;
import static dev.lockstep.analysis.Scipy.agrees;
import static dev.lockstep.analysis.model.AnalysisOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.analysis.internal.stats.Holm;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Trials;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.analysis.model.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  // In Python: means(x) = average(x, axis=1, weights=floor(1e4 / x)), a = means(new) - means(null),
  // b = means(old) - means(null) and s = (new - null).ravel().
  private static Raw measured() {
    return Raw.suite()
        .trials(
            "old",
            new double[][] {{100, 103, 108}, {104, 99, 107}, {101, 106, 98}, {111, 104, 109}})
        .trials(
            "new",
            new double[][] {{110, 114, 131}, {118, 112, 115}, {109, 121, 113}, {125, 117, 119}})
        .trials(
            "@@null", new double[][] {{2, 2.2, 2.1}, {1.9, 2, 2.4}, {2.1, 2, 2}, {2.3, 2.2, 1.8}});
  }

  @Test
  void functionFiguresMatchScipy() {
    FunctionResult result =
        measured().analysed(DEFAULTS.withAlpha(0.1)).function("new").orElseThrow();
    assertThat(result.distribution().sampleSize()).isEqualTo(12);
    agrees(result.roundMeans()[0], 115.58697495011629); // a[0]
    agrees(result.mean(), 114.6763149067807); // a.mean()
    agrees(result.precision().sem(), 1.385066414113352); // sem(a)
    agrees(result.precision().marginOfError95(), 4.407899492167591); // t.ppf(0.975, 3) * sem(a)
    // t.interval(0.9, 3, a.mean(), sem(a))
    agrees(result.confidenceInterval(), 111.41675025303427, 117.93587956052714);
    agrees(result.distribution().stdDev(), 6.368364044718284); // s.std(ddof=1)
    // percentile(s, [0, 5, 25, 50, 75, 95, 100])
    assertThat(
            new double[] {
              result.distribution().min(),
              result.distribution().p5(),
              result.distribution().p25(),
              result.distribution().median(),
              result.distribution().p75(),
              result.distribution().p95(),
              result.distribution().max()
            })
        .containsExactly(
            new double[] {106.9, 107.505, 110.75, 113.7, 117.65, 125.49, 128.9}, within(1e-9));
    agrees(result.raw().mean(), 116.74740831863174); // means(new).mean()
    agrees(result.raw().median(), 116); // median(new)
    agrees(result.raw().stdDev(), 6.381792281739725); // new.std(ddof=1)
  }

  @Test
  void comparisonFiguresMatchScipy() {
    Comparison result = measured().compared(DEFAULTS.withFailOnSlower(0.05)); // ttest_rel(a, b)
    agrees(result.significance().tStatistic(), 24.72295368829325);
    agrees(result.significance().degreesOfFreedom(), 3);
    agrees(result.significance().pValue(), 0.00014508338006224828);
    agrees(result.difference().confidenceInterval(), 11.052656630935996, 14.318548713537194);
    agrees(result.difference().mean(), 12.685602672236595); // (a - b).mean()
    agrees(result.difference().stdDev(), 1.0262206395058249); // (a - b).std(ddof=1)
    agrees(result.ratio(), 1.1243799792579545); // a.mean() / b.mean()
    agrees(result.difference().relative(), 0.1243799792579545);
    // The roots in k of ttest_rel(a, k * b).pvalue - 0.05
    agrees(result.ratioInterval(), 1.1072148668838935, 1.1421550573262913);
    // 2 * ttest_rel(a, 1.05 * b, alternative="greater").pvalue
    agrees(result.gate().pValue(), 0.0007215603488973149);
    assertThat(result.verdict()).isEqualTo(Verdict.SLOWER);
    assertThat(result.singleProcess()).isFalse();
  }

  @Test
  void earlierResultsHaveNoEffect() {
    Report raw =
        Raw.report(
            Report.Kind.COMPARE,
            List.of(measured().warned("single-process").warned("observed").build()));
    Report other = Analysis.analyse(raw, DEFAULTS.withSubtract(false).withFailOnSlower(0.0));
    assertThat(Analysis.analyse(other, DEFAULTS))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(Analysis.analyse(raw, DEFAULTS));
    assertThat(other.suites().get(0).warnings())
        .extracting(Warning::code)
        .containsExactly("observed");
  }

  @Test
  void subtractionIsAllOrNothing() {
    assertThat(measured().analysed().analysed().subtracted()).isTrue();
    assertThat(measured().analysed(DEFAULTS.withSubtract(false)).analysed().subtracted()).isFalse();
    assertThat(measured().mode(Mode.SINGLE_SHOT_TIME).analysed().analysed().subtracted()).isFalse();
    Suite oneBaselineFailed = measured().rounds("@@null/new", 3, 3).failed("@@null/new").analysed();
    assertThat(oneBaselineFailed.analysed().subtracted()).isFalse();
    assertThat(oneBaselineFailed.functions())
        .allMatch(function -> function.mean() == function.raw().mean());
    assertThat(oneBaselineFailed.analysed().baselines())
        .extracting(FunctionResult::name)
        .containsExactly("@@null");
  }

  @Test
  void eachSideLosesItsOwnBaseline() {
    Raw raw =
        Raw.suite()
            .rounds("old", 11, 11)
            .rounds("new", 13, 13)
            .rounds("@@null", 1, 1)
            .rounds("@@null/new", 3, 3);
    assertThat(raw.compared().ratio()).isOne();
  }

  @Test
  void oneRoundIsTestedOverTrialsAndNeverGates() {
    Comparison result =
        Raw.suite().trials("old", B).trials("new", A).compared(DEFAULTS.withFailOnSlower(0.0));
    agrees(result.significance().pValue(), Scipy.PAIRED_P);
    assertThat(result.singleProcess()).isTrue();
    assertThat(result.gate().outcome()).isEqualTo(GateResult.Outcome.NOT_GATED);
  }

  @Test
  void oneSampleGivesARatioAndSaysWhyThereIsNoTest() {
    Comparison result = Raw.suite().rounds("a", 10).rounds("b", 30).compared();
    assertThat(result.ratio()).isEqualTo(3);
    assertThat(result.significance().pValue()).isNaN();
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.note()).contains("fewer than two trials");
  }

  @Test
  void withoutVarianceTheVerdictIsCertain() {
    Comparison different = Raw.suite().rounds("old", 10, 10, 10).rounds("new", 7, 7, 7).compared();
    assertThat(different.significance().pValue()).isZero();
    assertThat(different.verdict()).isEqualTo(Verdict.FASTER);
    Comparison same = Raw.sides("S", A, A).compared(DEFAULTS.withThreshold(0));
    assertThat(same.significance().pValue()).isOne();
    assertThat(same.verdict()).isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void aTimeAtOrBelowZeroGetsAWarningAndNoRatio() {
    Suite suite =
        Raw.suite()
            .rounds("zero", 0.5, 0.5, 0.5)
            .rounds("below", 0.4, 0.45, 0.4)
            .rounds("work", 50, 51, 52)
            .rounds("@@null", 0.5, 0.5, 0.5)
            .analysed();
    assertThat(suite.analysed().reference()).isEqualTo("work");
    assertThat(suite.comparisons())
        .hasSize(3)
        .allMatch(c -> Double.isNaN(c.ratio()) && !c.ratioInterval().bounded());
    assertThat(suite.warnings().get(0).message())
        .contains("zero takes 0.5", "below takes 0.417")
        .doesNotContain("work takes");
  }

  @Test
  void aNoisySlowFunctionIsNotDeadCode() {
    Raw raw =
        Raw.suite().rounds("noisy", 100, 900).rounds("empty", 0.6, 0.6).rounds("@@null", 0.5, 0.5);
    assertThat(raw.analysed(DEFAULTS.withSubtract(false)).functions())
        .extracting(FunctionResult::distinguishable)
        .containsExactly(true, false);
  }

  @Test
  void functionsArePairedOnTheRoundsThatBothHave() {
    double[] longer = Arrays.copyOf(B, 7);
    longer[6] = 500;
    agrees(Raw.sides("S", longer, A).compared().significance().pValue(), Scipy.PAIRED_P);
  }

  @Test
  void suitesWithOneFunctionOrNoneHaveNoComparison() {
    Suite lone = Raw.suite().rounds("a", A).rounds("b", B).failed("b").analysed();
    assertThat(lone.functions()).extracting(FunctionResult::name).containsExactly("a");
    assertThat(lone.comparisons()).isEmpty();
    assertThat(lone.analysed().winner()).isNull();
    assertThat(Raw.suite().rounds("a").analysed().analysed().reference()).isNull();
    assertThat(Raw.suite().analysed().functions()).isEmpty();
  }

  @Test
  void aFunctionAsFastAsTheBaselineIsNoWinner() {
    Suite suite =
        Raw.suite()
            .rounds(Suite.BASELINE, Raw.times(0.01, A))
            .rounds("deleted", Raw.times(0.01, A))
            .rounds("real", A)
            .analysed();
    assertThat(suite.comparisons().get(0).verdict()).isIn(Verdict.FASTER, Verdict.SLOWER);
    assertThat(suite.analysed().winner()).isNull();
  }

  @Test
  void theReferenceIsAlwaysBAndOtherwiseTheFasterIs() {
    Raw raw = Raw.suite().rounds("slow", Raw.times(2, A)).rounds("middle", A).rounds("fast", B);
    Suite suite = raw.analysed(DEFAULTS.withReference("middle"));
    assertThat(suite.comparisons())
        .extracting(c -> c.a() + "/" + c.b())
        .containsExactly("fast/middle", "slow/middle", "slow/fast");
    assertThat(suite.analysed().winner()).isEqualTo("fast");
    assertThat(raw.analysed().analysed().reference()).isEqualTo("fast");
  }

  @Test
  void aReferenceThatCannotBeUsedIsRefused() {
    Raw raw = Raw.suite().rounds("a", A).rounds("b", B);
    assertThatThrownBy(() -> raw.analysed(DEFAULTS.withReference("c")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Known names: a, b");
    assertThatThrownBy(() -> raw.analysed(DEFAULTS.withFailOnSlower(0.1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--reference");
    assertThatThrownBy(() -> measured().analysed(DEFAULTS.withReference("new")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is old");
  }

  @Test
  void holmStepsDownAndKeepsTheOrder() {
    // scipy has no Holm; by hand: 0.01 * 4, 0.03 * 3, max(0.09, 0.04 * 2), with one test absent.
    assertThat(Holm.adjust(new double[] {0.04, Double.NaN, 0.01, 0.03}, 1))
        .usingComparatorWithPrecision(1e-12)
        .containsExactly(0.09, Double.NaN, 0.04, 0.09);
  }

  @Test
  void theCorrectionSpansAllSuitesOnlyInAComparisonOfBuilds() {
    List<Suite> suites = List.of(Raw.sides("X", B, A).build(), Raw.sides("Y", A, A).build());
    agrees(firstAdjusted(Report.Kind.COMPARE, suites, DEFAULTS), 2 * Scipy.PAIRED_P);
    agrees(firstAdjusted(Report.Kind.RUN, suites, DEFAULTS), Scipy.PAIRED_P);
    agrees(
        firstAdjusted(
            Report.Kind.COMPARE, suites, DEFAULTS.withCorrection(AnalysisOptions.Correction.NONE)),
        Scipy.PAIRED_P);
  }

  private static double firstAdjusted(
      Report.Kind kind, List<Suite> suites, AnalysisOptions options) {
    return Analysis.analyse(Raw.report(kind, suites), options)
        .suites()
        .get(0)
        .comparisons()
        .get(0)
        .significance()
        .adjustedPValue();
  }

  @Test
  void anInconclusiveVerdictEstimatesTheRoundsThatWouldSettleIt() {
    Raw raw = Raw.suite().rounds("old", 100, 100, 100, 100).rounds("new", 97, 111, 99, 109);
    // The least n with 2 * t.sf(4 / (7.024 / sqrt(n)), n - 1) < 0.05
    assertThat(raw.compared().roundsToSettle()).isEqualTo(15);
    assertThat(
            Raw.suite().rounds("old", 100, 100).rounds("new", 50, 150).compared().roundsToSettle())
        .isNull();
  }

  @Test
  void trialsComeBackAsTheyWentIn() {
    List<Trial> trials =
        List.of(
            new Trial(
                0, 0, List.of("b", "a"), Map.of("a", 1.5, "b", 2.5), Map.of("a", 7L, "b", 8L)),
            new Trial(2, 0, List.of("a"), Map.of("a", 3.5), Map.of("a", 9L)));
    Trials.Builder table = new Trials.Builder();
    trials.forEach(table::add);
    assertThat(table.build()).isEqualTo(trials);
    assertThatThrownBy(() -> table.add(trials.get(0))).hasMessageContaining("out of order");
  }

  @Test
  void noTimeIsNegativeButTheValuesBehindTheTestsKeepTheirSign() {
    Suite suite =
        Raw.suite()
            .rounds("below", 1, 1.1, 0.9)
            .rounds("around", 1, 2.5, 4)
            .rounds("@@null", 2, 2, 2)
            .analysed();
    FunctionResult below = suite.function("below").orElseThrow();
    assertThat(
            List.of(
                below.mean(),
                below.distribution().median(),
                below.distribution().min(),
                below.distribution().p95(),
                below.distribution().max()))
        .containsOnly(0.0);
    assertThat(below.confidenceInterval()).isEqualTo(new Interval(0, 0));
    assertThat(below.roundMeans()).startsWith(-1.0);
    assertThat(below.distribution().samples()).startsWith(-1.0);
    FunctionResult around = suite.function("around").orElseThrow();
    assertThat(around.confidenceInterval())
        .isEqualTo(new Interval(0, 0.5 + around.precision().marginOfError95()));
  }

  @Test
  void aTrialInWhichTheBaselineLostTheCpuCostsNoFunctionItsTime() {
    Suite suite =
        Raw.suite()
            .trials("a", new double[] {301, 301, 302, 301})
            .trials("@@null", new double[] {1, 150, 2, 1})
            .analysed();

    assertThat(suite.functions().get(0).distribution().samples())
        .containsExactly(300, 299.5, 300, 300);
  }
}
