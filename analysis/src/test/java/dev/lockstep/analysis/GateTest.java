package dev.lockstep.analysis;

import static dev.lockstep.analysis.Scipy.A;
import static dev.lockstep.analysis.Scipy.B;
import static dev.lockstep.analysis.model.AnalysisOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateTest {
  @ParameterizedTest
  @CsvSource({"0.02, FAILED", "0.08, NOT_RULED_OUT", "0.2, PASSED"})
  void theOutcomeFollowsWhereTheMarginLiesInTheInterval(double margin, GateResult.Outcome outcome) {
    assertThat(Raw.sides("S", B, A).compared(DEFAULTS.withFailOnSlower(margin)).gate().outcome())
        .isEqualTo(outcome);
  }

  @Test
  void aSlowdownOfExactlyTheMarginPasses() {
    Comparison result =
        Raw.suite()
            .rounds("old", 100, 200, 300)
            .rounds("new", 115, 230, 345)
            .compared(DEFAULTS.withFailOnSlower(0.15));
    assertThat(result.gate().outcome()).isEqualTo(GateResult.Outcome.PASSED);
  }

  @Test
  void rawTimesStandInWhenOldIsEmpty() {
    GateResult gate =
        Raw.suite()
            .rounds("old", 0.4, 0.38, 0.41)
            .rounds("new", 100, 101, 99)
            .rounds("@@null", 0.4, 0.4, 0.4)
            .compared(DEFAULTS.withFailOnSlower(0.05))
            .gate();
    assertThat(gate.raw()).isTrue();
    assertThat(gate.ratio()).isBetween(250.0, 255.0);
    assertThat(gate.outcome()).isEqualTo(GateResult.Outcome.FAILED);
  }

  @Test
  void onlyTheNamedReferenceGates() {
    List<Suite> suites =
        List.of(
            new Raw("Has").rounds("ref", B).rounds("a", A).rounds("b", Raw.times(0.5, A)).build(),
            new Raw("Lacks").rounds("a", A).rounds("b", B).build(),
            new Raw("Failed").rounds("ref", B).failed("ref").rounds("a", A).rounds("b", B).build());
    Summary summary =
        Analysis.analyse(
                Raw.report(Report.Kind.RUN, suites),
                DEFAULTS.withReference("ref").withFailOnSlower(0.0))
            .summary();
    assertThat(summary)
        .isEqualTo(
            new Summary(3, 1, 0, 0, 1, summary.geometricMeanRatio(), 2, 1, 0, 0, Double.NaN));
    Scipy.agrees(
        summary.geometricMeanRatio(),
        Statistics.mean(A) / Statistics.mean(B) * Math.pow(0.5, 0.25));
  }
}
