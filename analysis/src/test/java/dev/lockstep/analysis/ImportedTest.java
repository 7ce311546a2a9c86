package dev.lockstep.analysis;

import static dev.lockstep.analysis.Scipy.A;
import static dev.lockstep.analysis.Scipy.C;
import static dev.lockstep.analysis.Scipy.agrees;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Significance;
import dev.lockstep.analysis.model.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportedTest {
  private static final AnalysisOptions GATED = AnalysisOptions.DEFAULTS.withFailOnSlower(0.02);

  @Test
  void forksGetWelchsTest() {
    Comparison result = Raw.suite().forks("old", C).forks("new", A).compared(GATED);
    assertThat(result.significance().test()).isEqualTo(Significance.Test.WELCH);
    assertThat(result.singleProcess()).isFalse();
    agrees(result.significance().pValue(), Scipy.WELCH_P);
    // The roots in k of abs(ttest_ind(A, k * C, equal_var=False).statistic) - t.ppf(0.975, 3.3617)
    agrees(result.ratioInterval(), 0.796925480031141, 1.7933005147932977);
    // 2 * ttest_ind(A, 1.02 * C, equal_var=False, alternative="greater").pvalue
    agrees(result.gate().pValue(), 0.5345983522659096);
  }

  @Test
  void aSideWithOneForkFallsBackToItsIterations() {
    Comparison result =
        Raw.suite().imported("old", -1, Double.NaN, 4, C).forks("new", A).compared(GATED);
    agrees(result.significance().pValue(), Scipy.WELCH_P);
    assertThat(result.singleProcess()).isTrue();
    assertThat(result.gate().outcome()).isEqualTo(GateResult.Outcome.NOT_GATED);
  }

  @Test
  void aTableIsTestedByJmhsError() {
    Comparison result =
        Raw.suite().imported("old", 100, 4, 10).imported("new", 110, 6, 10).compared(GATED);
    // With k = sqrt(10) / t.ppf(0.9995, 9):
    // ttest_ind_from_stats(110, 6 * k, 10, 100, 4 * k, 10, equal_var=False)
    agrees(result.significance().pValue(), 6.407053820078769e-06);
    assertThat(result.gate().outcome()).isEqualTo(GateResult.Outcome.NOT_GATED);
  }

  @ParameterizedTest
  @CsvSource({"NaN, 10", "0, 10", "4, 0"})
  void aScoreWithoutAUsableErrorGivesOnlyTheRatio(double error, long count) {
    Comparison result =
        Raw.suite().imported("old", 100, error, count).imported("new", 110, 6, 10).compared();
    agrees(result.ratio(), 1.1);
    assertThat(result.note()).contains("no test");
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }
}
