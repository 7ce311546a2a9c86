package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.internal.verdict.Triage;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config.StoppingRule;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Report;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AllocationGateTest {
  private static final String METRIC = "gc.alloc.rate.norm";
  private static final AnalysisOptions OPTIONS =
      AnalysisOptions.DEFAULTS.withFailOnAllocation(0.05);

  /** A trial of this speed has so many operations that the harness adds half a byte at most. */
  private static final double FAST = 0.1;

  @Test
  void fromNothingToSixteenBytesFailsAndCountsAsARegression() {
    Report report = report(suite(FAST, new double[] {0.001, 0.002}, new double[] {16.001, 16.003}));
    assertThat(outcome(report)).isEqualTo(Outcome.FAILED);
    assertThat(report.summary().regressions()).isEqualTo(1);
    assertThat(report.suites().get(0).comparisons().get(0).gate()).isNull();
  }

  @Test
  void growthWithinTheMarginPassesAndBeyondItFails() {
    assertThat(outcome(FAST, all(1000), all(1040))).isEqualTo(Outcome.PASSED);
    assertThat(outcome(FAST, all(1000), all(1060))).isEqualTo(Outcome.FAILED);
    assertThat(outcome(FAST, all(1000), all(0))).isEqualTo(Outcome.PASSED);
  }

  @Test
  void theHarnessNeverFailsHoweverItsShareGrows() {
    assertThat(outcome(FAST, all(0.0001), all(0.3))).isEqualTo(Outcome.PASSED);
    // Ten operations in a trial share some KB.
    assertThat(outcome(1000, all(60), all(600))).isEqualTo(Outcome.PASSED);
  }

  @Test
  void levelsThatBothSidesHavePassHoweverTheyAreDrawn() {
    double[] mostlyLow = {0, 0, 0, 0, 0, 0, 0, 0, 0, 24};
    double[] mostlyHigh = {24, 24, 24, 24, 24, 24, 24, 24, 0, 24};
    assertThat(outcome(FAST, mostlyLow, mostlyHigh)).isEqualTo(Outcome.PASSED);
    assertThat(outcome(FAST, new double[10], mostlyHigh)).isEqualTo(Outcome.NOT_RULED_OUT);
    assertThat(outcome(FAST, mostlyLow, Arrays.stream(mostlyHigh).map(b -> b + 16).toArray()))
        .isEqualTo(Outcome.FAILED);
  }

  @Test
  void oneForkOrNoMetricJudgesNothing() {
    assertThat(outcome(FAST, new double[] {0}, new double[] {16})).isEqualTo(Outcome.NOT_GATED);
    Report without = report(Raw.sides("S", all(1), all(1)));
    assertThat(outcome(without)).isEqualTo(Outcome.NOT_GATED);
    assertThat(without.outcome().findings().get(0).code()).isEqualTo("gate-not-applied");
    assertThat(without.outcome().status()).isEqualTo(2);
  }

  @Test
  void escapeAnalysisThatComesAndGoesFailsNoneOfManyRunsEvenOnASpentBudget() {
    Random random = new Random(1);
    DoubleSupplier flaky = () -> random.nextBoolean() ? 24 : 0;
    for (int run = 0; run < 600; run++) {
      assertThat(outcome(untilStopped(flaky, flaky, run % 2 == 0))).isNotEqualTo(Outcome.FAILED);
    }
  }

  @Test
  void aRunThatChoosesItsRoundsTakesEightToFailAndFewerToPass() {
    for (boolean spent : new boolean[] {true, false}) {
      Report grown = untilStopped(() -> 0, () -> 16, spent);
      assertThat(outcome(grown)).isEqualTo(Outcome.FAILED);
      assertThat(grown.suites().get(0).config().rounds()).isEqualTo(8);
      Report same = untilStopped(() -> 16, () -> 16, spent);
      assertThat(outcome(same)).isEqualTo(Outcome.PASSED);
      assertThat(same.suites().get(0).config().rounds()).isLessThanOrEqualTo(Stopping.FIRST_LOOK);
    }
  }

  @Test
  void theScreenSuspectsWhatAllocatesMoreAtTheSameSpeed() {
    Triage triage = new Triage(OPTIONS);
    for (double bytes : new double[] {0, 16}) {
      Raw round = suite(FAST, new double[] {0}, new double[] {bytes});
      assertThat(triage.read(null, round.build()).suspicion() != null).isEqualTo(bytes > 0);
    }
  }

  private static Report untilStopped(DoubleSupplier old, DoubleSupplier changed, boolean spent) {
    Stopping stopping = new Stopping(Report.Kind.COMPARE, OPTIONS, 1, false);
    double[] before = DoubleStream.generate(old).limit(40).toArray();
    double[] after = DoubleStream.generate(changed).limit(40).toArray();
    for (int rounds = 3; ; rounds++) {
      Raw raw = suite(FAST, Arrays.copyOf(before, rounds), Arrays.copyOf(after, rounds));
      Optional<StoppingRule> end = stopping.after(raw.build(), spent || rounds >= 15);
      if (end.isPresent()) {
        return report(raw.ended(end.get()));
      }
    }
  }

  private static double[] all(double value) {
    return new double[] {value, value, value};
  }

  private static Raw suite(double nanos, double[] old, double[] changed) {
    double[] times = DoubleStream.generate(() -> nanos).limit(old.length).toArray();
    Raw raw = Raw.sides("S", times, times);
    for (int i = 0; i < old.length; i++) {
      raw.round(Map.of("old", bytes(old[i]), "new", bytes(changed[i])), Map.of());
    }
    return raw;
  }

  private static Map<String, Reading> bytes(double value) {
    return Map.of(METRIC, Raw.reading("B/op", value, new double[0]));
  }

  private static Report report(Raw raw) {
    return Analysis.analyse(Raw.report(Report.Kind.COMPARE, List.of(raw.build())), OPTIONS);
  }

  private static Outcome outcome(double nanos, double[] old, double[] changed) {
    return outcome(report(suite(nanos, old, changed)));
  }

  private static Outcome outcome(Report report) {
    return report.suites().get(0).comparisons().get(0).allocationGate().outcome();
  }
}
