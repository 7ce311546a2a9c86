package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.analysis.internal.verdict.Shards;
import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.MetricComparison;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WithheldVerdictsTest {
  private static final AnalysisOptions GATE = AnalysisOptions.DEFAULTS.withFailOnSlower(0.05);
  private static final double[] TIMES = {100, 101, 99, 100.5, 99.5};

  private static Raw changedBy(String name, double ratio) {
    return Raw.sides(name, TIMES, Raw.times(ratio, TIMES));
  }

  private static Report compared(Raw... suites) {
    return Analysis.analyse(
        Raw.report(Report.Kind.COMPARE, Stream.of(suites).map(Raw::build).toList()), GATE);
  }

  private static void assertWithheld(Suite suite, Outcome outcome, String reason) {
    assertThat(suite.analysed().winner()).isNull();
    assertThat(suite.comparisons())
        .isNotEmpty()
        .allSatisfy(
            c -> {
              assertThat(c.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
              assertThat(c.significance().significant()).isFalse();
              assertThat(c.roundsToSettle()).isNull();
              assertThat(c.note()).contains(reason);
            });
    assertThat(suite.comparisons().get(0).gate().outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "100, 1, unequal-batches, batch sizes",
    "1, 100, unequal-operations, operations per invocation"
  })
  void sidesThatCountDifferentlyAreNamedAndLeftOutWhileTheOthersAreJudged(
      int batch, int operations, String code, String reason) {
    Raw unequal = changedBy("Unequal", 0.02).counting("new", batch, operations);
    Report report = compared(unequal, changedBy("Slower", 1.5));

    assertWithheld(report.suites().get(0), Outcome.NOT_GATED, reason);
    assertThat(report.suites().get(0).warnings()).extracting(Warning::code).containsExactly(code);
    assertThat(report.summary().gated()).isOne();
    assertThat(report.summary().regressions()).isOne();
    assertThat(report.summary().geometricMeanRatio()).isCloseTo(1.5, within(1e-9));
    Comparison slower = report.suites().get(1).comparisons().get(0);
    assertThat(slower.gate().adjustedPValue()).isEqualTo(slower.gate().pValue());

    Report alone = Analysis.analyse(compared(unequal), GATE);
    assertThat(alone.suites().get(0).warnings()).hasSize(1);
    assertThat(alone.outcome().findings().get(0).code()).isEqualTo("gate-not-applied");
    assertThat(alone.outcome().status()).isEqualTo(2);
  }

  @Test
  void aCountThatIsNotKnownIsNoDifference() {
    Raw suite = changedBy("S", 1.5).counting("old", 0, 0).counting("new", 100, 100);
    assertThat(suite.compared().verdict()).isEqualTo(Verdict.SLOWER);
  }

  @Test
  void theMethodsOfAClassMayDifferInOperationsButNotInBatchSize() {
    Raw methods = Raw.suite().rounds("a", TIMES).rounds("b", Raw.times(2, TIMES));
    assertThat(methods.counting("b", 1, 100).analysed().analysed().winner()).isEqualTo("a");
    assertWithheld(
        methods.counting("b", 100, 1).analysed(GATE.withReference("a")),
        Outcome.NOT_GATED,
        "batch sizes");
    assertThat(methods.rounds("c", Raw.times(2, TIMES)).failed("b").analysed().analysed().winner())
        .isEqualTo("a");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void anUntrustedScheduleNeitherPassesNorFailsAfterAMergeEither(double ratio) {
    Suite suite = changedBy("S", ratio).warned("schedule-untrusted").build();
    Shard only = new Shard(1, 1, "", 1, 1, List.of("S"), Raw.MACHINE);
    Report shard = Analysis.analyse(Raw.report(Report.Kind.COMPARE, List.of(suite), only), GATE);
    for (Report report : List.of(shard, Analysis.analyse(Shards.merge(Map.of("1", shard)), GATE))) {
      assertWithheld(report.suites().get(0), Outcome.NOT_RULED_OUT, "long run");
      assertThat(report.summary().notRuledOut()).isOne();
      assertThat(report.summary().geometricMeanRatio()).isNaN();
    }
  }

  @Test
  void metricsGetNoVerdictEither() {
    Raw suite = changedBy("S", 1).counting("new", 1, 100);
    for (double time : TIMES) {
      suite.round(Map.of("old", allocating(time), "new", allocating(time)), Map.of());
    }
    assertThat(suite.compared().secondary().get("gc.alloc.rate.norm").verdict())
        .isEqualTo(MetricComparison.Change.INCONCLUSIVE);
  }

  private static Map<String, Reading> allocating(double bytes) {
    return Map.of("gc.alloc.rate.norm", Raw.reading("B/op", bytes, new double[0]));
  }

  @Test
  void noRoundIsSpentOnAVerdictThatCannotCome() {
    Raw noisy = Raw.sides("S", TIMES, new double[] {80, 130, 90, 120, 100});
    assertThat(
            new Stopping(Report.Kind.COMPARE, GATE, 1, false)
                .after(noisy.build(), false)
                .isPresent())
        .isFalse();
    noisy.counting("new", 2, 1);
    assertThat(
            new Stopping(Report.Kind.COMPARE, GATE, 1, false)
                .after(noisy.build(), false)
                .isPresent())
        .isTrue();
  }
}
