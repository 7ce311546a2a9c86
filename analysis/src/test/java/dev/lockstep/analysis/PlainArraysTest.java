package dev.lockstep.analysis;

import static dev.lockstep.analysis.Scipy.A;
import static dev.lockstep.analysis.Scipy.B;
import static dev.lockstep.analysis.Scipy.C;
import static dev.lockstep.analysis.Scipy.agrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlainArraysTest {
  @Test
  void descriptiveFiguresMatchNumpy() {
    agrees(Statistics.mean(A), 12.916666666666666); // A.mean()
    agrees(Statistics.median(A), 13.0); // median(A)
    agrees(Statistics.standardDeviation(A), 0.8750238091998789); // A.std(ddof=1)
    agrees(Statistics.percentile(A, 5), 11.875); // percentile(A, 5)
    agrees(Statistics.percentile(A, 90), 13.8); // percentile(A, 90)
    agrees(Statistics.trimmedMean(A, 0.2), 12.875); // trim_mean(A, 0.2)
    assertThat(A).startsWith(12.1, 13.4);
  }

  @Test
  void pValuesKeepTheirDigitsFarInTheTail() {
    agrees(Statistics.twoTailedPValue(-2.5, 7.3), 0.03965023466560043); // 2 * t.sf(2.5, 7.3)
    agrees(Statistics.twoTailedPValue(40, 30), 1.3726045194406417e-27); // 2 * t.sf(40, 30)
    agrees(Statistics.twoTailedPValue(1, 1), 0.5); // 2 * t.sf(1, 1)
    assertThat(Statistics.twoTailedPValue(1e200, 3)).isZero();
  }

  @Test
  void pairedTestMatchesScipy() {
    TTest test = TTest.paired(A, B); // ttest_rel(A, B)
    agrees(test.tStatistic(), 8.428571428571436);
    agrees(test.degreesOfFreedom(), 5);
    agrees(test.pValue(), Scipy.PAIRED_P);
    agrees(test.confidenceInterval(0.05), 0.6834321191757635, 1.2832345474909033);
  }

  @Test
  void welchTestMatchesScipy() {
    TTest test = TTest.welch(A, C); // ttest_ind(A, C, equal_var=False)
    agrees(test.tStatistic(), 0.8582734336636813);
    agrees(test.degreesOfFreedom(), 3.361745688175665);
    agrees(test.pValue(), Scipy.WELCH_P);
    agrees(test.confidenceInterval(0.01), -6.623339477140673, 9.206672810474005);
    agrees(test.varianceA(), 0.765666666666666); // A.var(ddof=1)
    agrees(test.varianceB(), 8.549166666666666); // C.var(ddof=1)
  }

  @Test
  void withoutVarianceADifferenceIsCertainAndNoneIsNot() {
    double[] low = {0.1, 0.1, 0.1};
    double[] high = {0.3, 0.3, 0.3};
    for (TTest test : List.of(TTest.paired(low, high), TTest.welch(low, high))) {
      assertThat(test.pValue()).isZero();
      assertThat(test.tStatistic()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
    assertThat(TTest.paired(low, low).pValue()).isOne();
    assertThat(TTest.welch(low, low).pValue()).isOne();
    assertThat(TTest.paired(new double[] {0.1 + 0.2, 0.1 + 0.2, 0.1 + 0.2}, high).pValue()).isOne();
  }

  @Test
  void tooFewValuesGiveNoFigure() {
    double[] none = {};
    assertThat(
            new double[] {
              Statistics.mean(none),
              Statistics.median(none),
              Statistics.trimmedMean(none, 0.1),
              Statistics.standardDeviation(new double[] {1}),
              TTest.welch(A, new double[] {1}).pValue(),
              TTest.paired(none, none).pValue()
            })
        .containsOnly(Double.NaN);
    assertThat(SampleComparison.of(A, none, 0.05).outcome())
        .isEqualTo(SampleComparison.Outcome.SAME);
  }

  @Test
  void oneCallGivesDirectionAndStars() {
    SampleComparison faster = SampleComparison.of(A, Raw.times(2, A), 0.05);
    assertThat(faster.outcome()).isEqualTo(SampleComparison.Outcome.FASTER);
    assertThat(faster.stars()).isEqualTo("***");
    SampleComparison slower = new SampleComparison(TTest.paired(A, B), 0.05);
    assertThat(slower.outcome()).isEqualTo(SampleComparison.Outcome.SLOWER);
    agrees(slower.confidence(), 1 - Scipy.PAIRED_P);
    assertThat(new SampleComparison(slower.test(), 0.0001).stars()).isEmpty();
  }

  @Test
  void badArgumentsAreRefusedWithTheCause() {
    assertThatThrownBy(() -> TTest.paired(A, C)).hasMessageContaining("6 and 4");
    assertThatThrownBy(() -> Statistics.mean(new double[] {1, Double.NaN}))
        .hasMessageContaining("index 1");
    assertThatThrownBy(() -> Statistics.percentile(A, 101)).hasMessageContaining("0 to 100");
    assertThatThrownBy(() -> Statistics.trimmedMean(A, 0.5)).hasMessageContaining("below 0.5");
    assertThatThrownBy(() -> Statistics.twoTailedPValue(1, 0))
        .hasMessageContaining("degrees of freedom");
    assertThatThrownBy(() -> SampleComparison.of(A, B, 5)).hasMessageContaining("alpha");
  }
}
