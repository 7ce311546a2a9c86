package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.internal.verdict.Triage;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricGatesTest {
  private static final MetricLimit TAIL = new MetricLimit("p99", 0.05, false);
  private static final MetricLimit SERVED = new MetricLimit("served", 0.05, true);

  private final Random random = new Random(25);

  /** Factors of the new side over the old. */
  private record Change(double time, double tail, double served, double noise) {}

  private double noisy(double value, double noise) {
    return value * Math.exp(noise * random.nextGaussian());
  }

  private Raw suite(String name, Change change, int rounds) {
    return suite(name, draws(change, rounds));
  }

  private List<double[]> draws(Change change, int rounds) {
    return Stream.generate(
            () ->
                DoubleStream.of(
                        100, 100 * change.time, 500, 500 * change.tail, 9, 9 * change.served)
                    .map(value -> noisy(value, change.noise))
                    .toArray())
        .limit(rounds)
        .toList();
  }

  private static Raw suite(String name, List<double[]> rounds) {
    Raw raw =
        Raw.sides(
            name,
            rounds.stream().mapToDouble(one -> one[0]).toArray(),
            rounds.stream().mapToDouble(one -> one[1]).toArray());
    rounds.forEach(
        one ->
            raw.round(
                Map.of("old", served(one[4]), "new", served(one[5])),
                Map.of("old", sampled(one[2]), "new", sampled(one[3]))));
    return raw;
  }

  private static Map<String, Reading> served(double rate) {
    return Map.of("served", Raw.reading("ops/ms", rate, new double[0]));
  }

  private static Histogram sampled(double tail) {
    return new Histogram(new double[] {50, tail}, new long[] {950, 50});
  }

  private static Report report(AnalysisOptions options, Raw... suites) {
    return Analysis.analyse(
        Raw.report(Report.Kind.COMPARE, Stream.of(suites).map(Raw::build).toList()), options);
  }

  private static List<Warning> worse(Report report) {
    return report.suites().stream()
        .flatMap(suite -> suite.warnings().stream())
        .filter(Warnings.Code.METRIC_WORSE::is)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "p99, false, FAILED",
    "p0.99, false, FAILED",
    "p97.5, false, FAILED",
    "p50, false, PASSED",
    "p99, true, PASSED",
    "served, true, FAILED",
    "served, false, PASSED"
  })
  void aLimitIsJudgedInItsOwnDirection(String metric, boolean falls, GateResult.Outcome outcome) {
    Report report =
        report(
            AnalysisOptions.DEFAULTS.withFailOn(List.of(new MetricLimit(metric, 0.05, falls))),
            suite("S", new Change(1, 2, 0.5, 0.01), 6));

    assertThat(report.suites().get(0).comparisons().get(0).metricGates())
        .singleElement()
        .extracting(gate -> gate.result().outcome())
        .isEqualTo(outcome);
    assertThat(report.summary().regressions())
        .isEqualTo(outcome == GateResult.Outcome.FAILED ? 1 : 0);
  }

  @Test
  void anUnknownMetricIsRefused() {
    Report report =
        report(
            AnalysisOptions.DEFAULTS.withFailOn(List.of(new MetricLimit("srved", 0, true))),
            suite("S", new Change(1, 1, 1, 0.01), 3));

    assertThat(report.outcome().status()).isEqualTo(Outcome.REFUSED);
  }

  @Test
  void whatTheMeanDoesNotShowIsSaidWithoutAGate() {
    assertThat(
            worse(report(AnalysisOptions.DEFAULTS, suite("S", new Change(0.8, 19, 0.4, 0.01), 5))))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("p99 rose from", "served fell from");
    assertThat(worse(report(AnalysisOptions.DEFAULTS, suite("S", new Change(2, 2, 0.5, 0.01), 5))))
        .isEmpty();
    assertThat(
            worse(report(AnalysisOptions.DEFAULTS, suite("S", new Change(0.5, 0.5, 2, 0.01), 5))))
        .isEmpty();
  }

  @Test
  void theScreenSuspectsAMetricThatMovedAtTheSameSpeed() {
    Triage triage = new Triage(AnalysisOptions.DEFAULTS.withFailOn(List.of(TAIL)));
    for (double tail : new double[] {1, 1.1}) {
      assertThat(
              triage.read(null, suite("S", new Change(1, tail, 1, 0), 1).build()).suspicion()
                  != null)
          .isEqualTo(tail > 1);
    }
  }

  /** Every metric lies exactly at its margin, and the run chooses its own end. */
  @Test
  void alphaHoldsOverAllGatesTogether() {
    AnalysisOptions options =
        AnalysisOptions.DEFAULTS.withFailOnSlower(0.05).withFailOn(List.of(TAIL, SERVED));
    int runs = 1000;
    int alarms = 0;
    for (int run = 0; run < runs; run++) {
      alarms +=
          Math.min(
              1,
              report(
                      options,
                      untilStopped(options, new Change(1.05, 1.05, 0.95, 0.04)),
                      untilStopped(options, new Change(1.05, 1.05, 0.95, 0.04)))
                  .summary()
                  .regressions());
    }
    System.out.printf(
        "three gates on two benchmarks at their margins fail: %d of %d%n", alarms, runs);
    assertThat(alarms).isBetween(1, runs / 20);
  }

  @Test
  void unchangedCodeIsCalledClearlyWorseWithinAlpha() {
    AnalysisOptions options = AnalysisOptions.DEFAULTS;
    int runs = 500;
    int alarms = 0;
    for (int run = 0; run < runs; run++) {
      alarms +=
          Math.min(
              1,
              worse(
                      report(
                          options,
                          untilStopped(options, new Change(1, 1, 1, 0.4)),
                          untilStopped(options, new Change(1, 1, 1, 0.4))))
                  .size());
    }
    System.out.printf(
        "unchanged code with 40%% of noise is clearly worse: %d of %d%n", alarms, runs);
    assertThat(alarms).isLessThanOrEqualTo(runs / 20);
  }

  private Raw untilStopped(AnalysisOptions options, Change change) {
    Stopping stopping = new Stopping(Report.Kind.COMPARE, options, 2, false);
    List<double[]> all = draws(change, 7 + Stopping.EXTRA_ROUNDS);
    for (int rounds = Stopping.FIRST_LOOK; ; rounds++) {
      Raw raw = suite("S", all.subList(0, rounds));
      Optional<Config.StoppingRule> end = stopping.after(raw.build(), rounds >= 7);
      if (end.isPresent()) {
        return raw.ended(end.get());
      }
    }
  }
}
