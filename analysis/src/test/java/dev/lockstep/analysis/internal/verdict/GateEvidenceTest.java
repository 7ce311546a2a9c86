package dev.lockstep.analysis.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.internal.stats.PairedContrast;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.MetricLimit;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GateEvidenceTest {
  private static final boolean RISE = false;
  private static final boolean FALL = true;

  @Test
  void onlyAChangeForTheWorseBeyondTheMarginFails() {
    assertThat(outcome(RISE, 110)).isEqualTo(Outcome.FAILED);
    assertThat(outcome(RISE, 103)).isEqualTo(Outcome.PASSED);
    assertThat(outcome(RISE, 90)).isEqualTo(Outcome.PASSED);
    assertThat(outcome(FALL, 90)).isEqualTo(Outcome.FAILED);
    assertThat(outcome(FALL, 97)).isEqualTo(Outcome.PASSED);
    assertThat(outcome(FALL, 110)).isEqualTo(Outcome.PASSED);
  }

  /** Holds four rounds around a value against 100, with a margin of 5%. */
  private static Outcome outcome(boolean falls, double value) {
    double[] a = Arrays.stream(new double[] {-0.2, 0.1, 0.2, -0.1}).map(e -> value + e).toArray();
    Contrast contrast = PairedContrast.of(a, new double[] {100, 100.1, 99.9, 100});
    return GateEvidence.tested(
            contrast, 4, false, new MetricLimit("m", 0.05, falls), Look.ONLY, 0.05)
        .judge(Family.withShare(1, AnalysisOptions.DEFAULTS), 0.05)
        .outcome();
  }
}
