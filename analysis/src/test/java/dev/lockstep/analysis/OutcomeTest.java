package dev.lockstep.analysis;

import static dev.lockstep.analysis.model.AnalysisOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.verdict.Triage;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.analysis.model.Verdict;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exit status tells the worst that is known. */
class OutcomeTest {
  private static final AnalysisOptions GATE = DEFAULTS.withFailOnSlower(0.05);
  private static final AnalysisOptions KEEP = DEFAULTS.withFailUnlessFaster(0.03);
  private static final double[] TIMES = {100, 101, 99, 100.5, 99.5};
  private static final double[] JITTER = {100.2, 100.9, 99.1, 100.4, 99.4};

  private static Raw changedBy(String name, double ratio) {
    return Raw.sides("p.B." + name + " [avgt]", TIMES, Raw.times(ratio, JITTER));
  }

  /** Its forks differ so much that nothing is decided. */
  private static Raw uneven(String name, double ratio) {
    return Raw.sides(
        "p.B." + name + " [avgt]", TIMES, Raw.times(ratio, new double[] {60, 65, 70, 135, 170}));
  }

  private static Report report(AnalysisOptions options, Raw... suites) {
    return report(options, List.of(), List.of(), suites);
  }

  private static Report report(
      AnalysisOptions options, List<String> added, List<String> removed, Raw... suites) {
    return Analysis.analyse(
        Report.of(
            true,
            Raw.MACHINE,
            options,
            Report.Origin.of(List.of(Suite.OLD, Suite.NEW)),
            new Report.Unmeasured(added, removed, List.of(), List.of()),
            List.of(),
            Stream.of(suites).map(Raw::build).toList()),
        options);
  }

  private static void assertOutcome(Report report, int status, String... codes) {
    assertThat(report.outcome().findings())
        .extracting(Outcome.Finding::code)
        .containsExactly(codes);
    assertThat(report.outcome().status()).isEqualTo(status);
  }

  @Test
  void aFindingNamesItsSuiteItsFunctionAndItsGate() {
    assertOutcome(report(GATE, changedBy("a", 1)), 0);
    assertThat(report(GATE, changedBy("a", 1), changedBy("b", 1.5)).outcome())
        .isEqualTo(
            new Outcome(
                1,
                List.of(
                    new Outcome.Finding(
                        "gate-failed", 1, "p.B.b [avgt]", "new", GATE.gates().get(0)))));
  }

  @Test
  void anUndecidedBenchmarkCountsIfItReadsBeyondTheMarginOrTheGateIsStrict() {
    assertOutcome(report(GATE, uneven("a", 1.5)), 3, "looks-worse");
    assertOutcome(report(GATE, uneven("a", 1)), 0, "undecided");
    assertOutcome(report(GATE.withStrict(true), uneven("a", 1)), 3, "undecided");
    assertOutcome(report(DEFAULTS, uneven("a", 1.5)), 0);
  }

  @Test
  void aShownRegressionWinsOverWhatIsOpenButNotOverABrokenRun() {
    assertOutcome(
        report(GATE, uneven("a", 1.5), changedBy("b", 2)), 1, "gate-failed", "looks-worse");
    assertOutcome(
        report(GATE, changedBy("a", 1).failed("new"), changedBy("b", 2)),
        3,
        "benchmark-failed",
        "gate-failed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"copied-code", "schedule-untrusted"})
  void aWithheldVerdictIsNoPass(String warning) {
    assertOutcome(report(GATE, changedBy("a", 1).warned(warning)), 3, "verdict-withheld");
  }

  @Test
  void aBenchmarkThatCannotBeGatedIsNoPassBesideOneThatCan() {
    assertOutcome(
        report(GATE, changedBy("a", 1), changedBy("b", 1).counting("new", 1, 10)), 3, "not-gated");
    assertOutcome(
        report(GATE, changedBy("a", 1), Raw.sides("b", new double[] {1}, new double[] {9})),
        3,
        "not-gated");
  }

  @Test
  void aBenchmarkThatIsGoneCountsOnlyIfAnotherMayHaveTakenItsPlace() {
    Raw other = changedBy("a", 1);
    List<String> gone = List.of("p.B.load [avgt, n=10]");
    assertOutcome(report(GATE, List.of("p.B.load [avgt, n=11]"), gone, other), 3, "lost-partner");
    assertOutcome(report(GATE, List.of("p.B.loadAll [avgt]"), gone, other), 3, "replaced");
    assertOutcome(report(GATE, List.of(), gone, other), 0);
    assertOutcome(report(GATE, gone, List.of(), other), 0);
    assertOutcome(
        report(DEFAULTS, List.of("p.B.load [avgt, n=11]"), gone, other), 0, "lost-partner");
  }

  @Test
  void aBenchmarkWhoseNewVersionCannotRunOnTheOldCodeIsNotJudged() {
    Report plain = report(GATE, List.of("p.B.b [avgt]"), List.of(), changedBy("a", 1));
    Report warned =
        Report.of(
            true,
            Raw.MACHINE,
            GATE,
            plain.origin(),
            plain.unmeasured(),
            List.of(Warnings.notJudged(List.of("p.B.b [avgt]"))),
            plain.suites());
    assertOutcome(Analysis.analyse(warned, GATE), 3, "not-judged");
  }

  @Test
  void aChangeThatReachesNoBenchmarkPassesAStrictGate() {
    Raw untimed =
        Raw.sides("a", new double[0], new double[0])
            .traced(Traced.of(Traced.Reach.UNAFFECTED, null));
    assertOutcome(report(GATE.withStrict(true).withSameResults(true), untimed), 0, "unaffected");
    assertOutcome(report(KEEP, untimed), 1, "discard", "unaffected");
  }

  @Test
  void aBenchmarkThatWasOnlyScreenedCountsOnlyWithAStrictGate() {
    Suite empty = Raw.sides("a", new double[0], new double[0]).build();
    Screening reading = new Triage(GATE).add(null, 100, 101, 0.01, null, false);
    Report screened =
        Raw.report(
            Report.Kind.COMPARE, List.of(empty.with(empty.measured().withScreening(reading))));
    assertOutcome(Analysis.analyse(screened, GATE), 0, "only-screened");
    assertOutcome(Analysis.analyse(screened, GATE.withStrict(true)), 3, "only-screened");
  }

  @Test
  void resultsMustBeShownToAgree() {
    AnalysisOptions same = DEFAULTS.withSameResults(true);
    Traced compared = Traced.UNKNOWN.withResultsCompared(true);
    assertOutcome(report(same, changedBy("a", 1).traced(compared)), 0);
    assertOutcome(report(same, changedBy("a", 1)), 3, "results-not-compared");
    assertOutcome(
        report(same, changedBy("a", 1).traced(compared).warned("results-differ")),
        1,
        "results-differ");
  }

  private static Raw withCpu(double time, double cpu) {
    return changedBy("a", time).cpu(TIMES, Raw.times(cpu, JITTER));
  }

  @Test
  void theGateOnTimeHoldsTheCpuToADefaultLimitBeyondTheChangeOfTheMean() {
    assertOutcome(report(GATE, withCpu(1, 1.3)), 1, "gate-failed", "metric-worse");
    assertOutcome(report(GATE, withCpu(1, 1.15)), 0);
    assertOutcome(report(GATE, withCpu(0.5, 1)), 0);
    assertOutcome(report(DEFAULTS.withFailOnSlower(1.0), withCpu(1.5, 1.7)), 0);
    assertOutcome(report(DEFAULTS, withCpu(1, 1.3)), 0, "metric-worse");
  }

  @Test
  void aLimitOfItsOwnReplacesTheDefault() {
    assertOutcome(
        report(GATE.withFailOn(List.of(new MetricLimit("cpu", 0.5, false))), withCpu(1, 1.3)), 0);
  }

  @Test
  void theOptionsForTimeAndAllocationSpellGates() {
    List<MetricLimit> gates =
        List.of(
            new MetricLimit("gc.alloc.rate.norm", 0.1, false),
            new MetricLimit("time", 0.05, false));
    assertThat(DEFAULTS.withFailOn(gates)).isEqualTo(GATE.withFailOnAllocation(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "memory-growing, new, NaN, 2, INCONCLUSIVE, 3",
    "memory-growing, new, 1.5, 2, SLOWER, 1",
    "memory-growing, new, 1.95, 2, SLOWER, 3",
    "memory-growing, new, NaN, 0.5, FASTER, 0",
    "memory-growing, new, NaN, 1, INCONCLUSIVE, 0",
    "memory-growing, old, NaN, 2, SLOWER, 1",
    "memory-growing, old, NaN, 1, INCONCLUSIVE, 3",
    "memory-growing, old, 1.01, 1, EQUIVALENT, 0",
    "warmup-cut-short, old, NaN, 0.5, INCONCLUSIVE, 3",
    "no-collection, new, NaN, 1, INCONCLUSIVE, 3",
    "no-collection, new, NaN, 2, SLOWER, 1",
    "no-collection, old, NaN, 2, INCONCLUSIVE, 3",
    "no-collection, old, NaN, 0.5, FASTER, 0"
  })
  void aWrongTimeGivesNoVerdictThatItsErrorCouldUndo(
      String warning, String side, double factor, double ratio, Verdict verdict, int status) {
    Report report = report(GATE, changedBy("a", ratio).warned(warning, factor, side));

    assertThat(report.suites().get(0).comparisons().get(0).verdict()).isEqualTo(verdict);
    assertThat(report.outcome().status()).isEqualTo(status);
    assertThat(report.outcome().findings()).extracting(Outcome.Finding::code).contains(warning);
  }

  @Test
  void anUndecidedGateDoesNotLetAWrongTimeThrough() {
    assertOutcome(
        report(GATE, uneven("a", 1).warned("no-collection", "new")),
        3,
        "verdict-withheld",
        "no-collection");
  }

  @Test
  void aChangeIsKeptForAGainThatNothingCountsAgainst() {
    Raw gain = changedBy("a", 0.5);
    assertOutcome(report(KEEP, gain, changedBy("b", 1)), 0, "keep");
    assertOutcome(report(KEEP, changedBy("b", 0.99)), 1, "discard");
    assertOutcome(report(KEEP, gain, changedBy("b", 1.1)), 1, "slower", "discard");
    assertOutcome(report(KEEP, gain, uneven("b", 1.5)), 1, "discard", "looks-worse");
    assertOutcome(
        report(KEEP, gain, changedBy("b", 1).warned("copied-code")),
        1,
        "discard",
        "verdict-withheld");
    assertOutcome(
        report(KEEP, gain, changedBy("b", 1).warned("results-differ")),
        1,
        "results-differ",
        "discard");
    assertOutcome(
        report(KEEP, List.of("p.B.d [avgt]"), List.of("p.B.c [avgt]"), gain),
        1,
        "discard",
        "replaced");
    assertOutcome(
        report(KEEP, gain, changedBy("b", 1).failed("new")), 3, "benchmark-failed", "discard");
  }

  @ParameterizedTest
  @ValueSource(strings = {"benchmark-changed", "jvms-differ"})
  void aGainThatMayComeFromAnEditToTheBenchmarkIsNotKept(String warning) {
    assertOutcome(
        report(KEEP, changedBy("a", 0.5).warned(warning)),
        1,
        "gain-from-benchmark",
        "discard",
        warning);
    assertOutcome(
        report(KEEP, changedBy("a", 0.5), changedBy("b", 1).warned(warning)), 0, warning, "keep");
  }
}
